import { execFileSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { programsOnPath } from "../../dist/system/programs.js";
import { descendants } from "../../dist/visualize/document.js";
import { exportAs } from "../../dist/visualize/export.js";
import { wordsOf } from "../../dist/visualize/formats/spans.js";
import { toText } from "../../dist/visualize/text.js";
import { viewOf } from "../../dist/visualize/view.js";
import { createSession } from "../../dist/magics/create-session.js";
import { unattended } from "../../dist/system/control.js";
import { needs } from "../support/needs.js";
import { relay } from "./examples.js";

async function simulated(source, options, field = "2^61-1") {
  const workspace = new Workspace({ field });
  await workspace.define(source);
  return workspace.simulator("main", { corrupt: [2], ...options });
}

const blocksOf = (result, kind) =>
  [...descendants(viewOf(result).blocks)].filter((block) => block.kind === kind);
const meanings = (result) => viewOf(result).exhibit.drawing.events.map(({ look }) => look?.meaning);
const notes = (result) =>
  viewOf(result)
    .exhibit.drawing.events.map(({ note }) => wordsOf(note))
    .filter(Boolean);
const attacked = (source) => simulated(source, { malicious: true });

test("each message has the look of its row", async () => {
  const result = await simulated(`
    m["a"]@2 := (s["x"] + r["k"])@1; m["k"]@3 := r["k"]@1; m["a"]@3 := m["a"]@2; m["again"]@2 := (s["x"] + r["k"] + 1)@1`);
  assert.equal(meanings(result), [
    "uniform: the simulator draws it",
    "not seen by the coalition",
    "sent by the coalition",
    "computed by the simulator",
  ]);
  assert.match(
    toText(result),
    /1 +m\["a"\]@2 +1 +● uniform since r\["k"\]@1 masks it\n +4 +m\["again"\]@2 +1 += computed as /,
  );
});

test("a long simulator folds by call, with a chart in each fold", async () => {
  const result = await simulated(`
    send(x) { for i in 1..10 { m[x ++ i]@2 := (s[x ++ i] + r[x ++ i])@1 } }
    main() { send("a"); send("b"); send("c") }`);
  const folds = blocksOf(result, "fold");
  assert.equal(
    folds.map(({ summary }) => wordsOf(summary).replace(/ at .*?,/, ",")),
    [
      "send, steps 1 to 10: 10 uniform",
      "send, steps 11 to 20: 10 uniform",
      "send, steps 21 to 30: 10 uniform",
    ],
  );
  assert.equal(
    blocksOf(result, "figure").map(({ drawing }) => drawing.events[0].number),
    [1, 11, 21],
  );
});

test("rows that the result leaves out are counted", async () => {
  const result = await simulated("for i in 1..500 { m[i]@2 := (s[i] + r[i])@1 }", { limit: 30 });
  assert.match(toText(result), /receives 500 values[^]*470 more rows/);
});

test("LaTeX has a long formula whole", async () => {
  const result = await simulated(`
    for i in 1..40 { m["maskedShare" ++ i]@2 := (s[i] + r[i])@1 };
    m["total"]@2 := (sum i in 1..40 { s[i] + r[i] })@1`);
  const { formula } = result.coalitions[0].simulator.rows.items.at(-1);
  assert.ok(formula.length > 700);
  const latex = Buffer.from(await exportAs(result, "tex")).toString();
  assert.ok(latex.replaceAll("\\allowbreak{}", "").replaceAll("{\\char34}", '"').includes(formula));
});

test("the largest error leads, with what each check forces and costs", async () => {
  const text = toText(await simulated(relay(false), { malicious: true, corrupt: undefined, threshold: 1 }));
  assert.match(text, /client 2 does can be simulated, with error at most 1\/p \(about 2\^-61\)/);
  assert.match(text, /error\(m\["a"\]@3\) == 0.* 1\/p\n/);
});

test("an unproved verdict names the message, its call and the secret", async () => {
  const result = await simulated('send(x) { m[x]@2 := (s[x] + r[x])@1 }\nmain() { send("x") }');
  const at = {
    index: 0,
    file: "a.prelude",
    line: 1,
    calls: [{ function: "send", file: "a.prelude", line: 2 }],
  };
  const obstacle = { kind: "message", subject: 'm["x"]@2', at, secrets: ['s["x"]@1'] };
  const [{ report }] = result.coalitions;
  result.coalitions = [{ report: { ...report, verdict: "unproved", method: undefined, obstacle } }];
  assert.match(
    toText(result),
    /cannot simulate m\["x"\]@2, which still depends on s\["x"\]@1\.\n.*step 1, at a\.prelude:1, in send \(called at a\.prelude:2\)/,
  );
});

test("an attack's chart says what was changed, why the check passes, and what is gained", async () => {
  const said = notes(await attacked(relay(true))).map((note) => note.split(/[:.]/)[0]);
  assert.equal(said, ["Seen in time to adapt to it", "Changed", "Changed", "Passes", "Delivered"]);
});

test("each kind of gain is told in its own words", async () => {
  const lastWord = 'p["x"] := s["x"]@1; p["y"] := s["y"]@2; out@1 := (p["x"] + p["y"])@1';
  const probe = 'm["k"]@2 := r["k"]@1; m["back"]@1 := m["k"]@2; assert((m["back"] - r["k"]) * s["x"] = 0)@1';
  assert.match(toText(await attacked(lastWord)), /can (force out@1 == |learn)/);
  const leak = await attacked(probe);
  assert.match(toText(leak), /can learn about s\["x"\]@1/);
  assert.is(notes(leak).at(-1), "Whether it aborts tells the secret.");
});

const optionsOf = (result) =>
  blocksOf(result, "listing")
    .filter(({ text }) => text.startsWith("--"))
    .map(({ text }) => text);

for (const name of ["a", "a $b", "it's"]) {
  const source = relay(true).replaceAll('"a"', () => `"${name}"`);

  needs(programsOnPath("sh").length > 0, test)(
    `a shell reads the options back, with the name ${name}`,
    async () => {
      const result = await attacked(source);
      const words = execFileSync("sh", ["-c", `printf '%s\\n' ${optionsOf(result)[0]}`], {
        encoding: "utf8",
      });
      assert.equal(words.trimEnd().split("\n"), result.coalitions[0].report.attack.options);
    },
  );

  test(`%run replays them, with the name ${name}`, async () => {
    const [session, displays] = [createSession(), []];
    const code = `%field 2^61-1\n%%prelude\n${source}\n%run ${optionsOf(await attacked(source)).at(-1)}`;
    await session.execute({
      code,
      count: 1,
      control: unattended,
      publish: (display) => displays.push(display),
    });
    await session.close();
    assert.match(displays.at(-1).data["text/plain"], /^• finished[^]*out@3 .* in the honest run/);
  });
}

test.run();
