import { test } from "uvu";
import * as assert from "uvu/assert";
import { coalitionsOf } from "../../../dist/analysis/coalitions.js";
import { checkConfidentiality } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { leakTimes } from "../../../dist/analysis/confidentiality/leak-times.js";
import { leakageOf, leakageOfReport } from "../../../dist/analysis/confidentiality/leakage.js";
import { preprocessingOf } from "../../../dist/analysis/preprocessing/preprocessing.js";
import { bristolToPrelude } from "../../../dist/language/bristol/gmw.js";
import { parseVariables } from "../../../dist/language/program/fragments.js";
import { clientsOf, inputsOf } from "../../../dist/language/overture/protocol.js";
import { Source } from "../../../dist/language/text/source.js";
import { unattended } from "../../../dist/system/control.js";
import { BruteForce } from "../../support/brute-force-secrecy.js";
import { multiplier } from "../../support/circuits.js";
import { protocolOf } from "../../support/programs.js";
import { randomProtocol } from "../../support/random-protocols.js";
import { library } from "./support.js";

function leakage(text, { field = 3, ...options } = {}) {
  return leakageOf(protocolOf(text, { field }), { corrupt: [2], ...options }, {}, unattended);
}

const bare = (variable) => variable.replaceAll('"', "");
const exposures = ({ nodes }) => nodes.items.map(({ variable, exposure }) => `${bare(variable)} ${exposure}`);
const arrows = ({ edges }) =>
  edges.map(({ from, to, role, onPath }) => `${bare(from)} ${role} ${bare(to)}${onPath ? " !" : ""}`);

test("a sealed ciphertext hides its contents", () => {
  const result = leakage(`m[a]@2 := (s[x] + r[k])@1; m[b]@3 := s[y]@1`);
  assert.equal(exposures(result), [
    "s[x]@1 hidden",
    "r[k]@1 reached",
    "s[y]@1 unrelated",
    "m[a]@2 seen",
    "m[b]@3 unrelated",
  ]);
  assert.equal(arrows(result), ["s[x]@1 sealed m[a]@2", "r[k]@1 pad m[a]@2", "s[y]@1 reads m[b]@3"]);
  assert.equal(result.nodes.items[3], {
    variable: 'm["a"]@2',
    kind: "message",
    client: 2,
    sender: 1,
    exposure: "seen",
    honestSecret: false,
    type: '{c(r["k"]@1, {s["x"]@1})}',
    ciphertexts: [{ pad: 'r["k"]@1', state: "sealed" }],
    onPath: false,
  });
  assert.equal(result.totals, {
    seen: 1,
    reached: 1,
    hidden: 1,
    unrelated: 2,
    honestSecrets: 2,
    sealed: 1,
    open: 0,
  });
  assert.equal([result.report.verdict, result.path, result.leaks.total], ["holds", [], 0]);
});

test("an open ciphertext says where its pad occurs again", () => {
  const result = leakage(`m[a]@2 := (s[x] + r[k])@1;\nm[b]@2 := r[k]@1`);
  assert.equal(result.path, [
    { variable: 'm["a"]@2', via: "seen", line: 1 },
    { variable: 's["x"]@1', via: "opens", pad: 'r["k"]@1', padAlsoIn: 'm["b"]@2' },
  ]);
  assert.equal(arrows(result), ["s[x]@1 opens m[a]@2 !", "r[k]@1 pad m[a]@2", "r[k]@1 reads m[b]@2"]);
  assert.equal([result.report.verdict, result.leaks.items], ["fails", ['s["x"]@1']]);
});

test("a leak that takes several messages starts at the last of them", () => {
  const text = `${library("bdoz")}
    pre: { bdoz_input("x", 1) AND bdoz_input("y", 2) AND bdoz_triple("z") }
    main() { bdoz_multiply("z", "x", "y"); bdoz_output("z") }`;
  for (const client of [1, 2]) {
    const { report, path } = leakage(text, { field: "2^31-1", corrupt: [client] });
    assert.ok(path[0].variable in report.witness.view);
    assert.is(path[0].variable, `m["z_their_share"]@${client}`);
  }
});

test("the pad that seals a sum is written outermost", () => {
  const { nodes } = leakage(`m[a]@2 := (s[x] - r[j] - r[k])@1; m[b]@2 := r[k]@1`);
  const { type, ciphertexts } = nodes.items.find(({ variable }) => variable === 'm["a"]@2');
  assert.is(type, '{c(r["j"]@1, {c(r["k"]@1, {s["x"]@1})})}');
  assert.equal(
    ciphertexts.map(({ state }) => state),
    ["sealed", "unreached"],
  );
});

test("definitions and links of the precondition are edges", () => {
  const result = leakage(`pre: { m[a]@2 == r[k]@1 * r[k]@1 /\\ NOT r[k]@1 == s[x]@1 } out@1 := 0@1`);
  assert.equal(
    result.path.map(({ via }) => via),
    ["seen", "defines", "linked"],
  );
  assert.equal(arrows(result), ["s[x]@1 linked r[k]@1 !", "r[k]@1 defines m[a]@2 !"]);
});

test("reveals count only when asked for", () => {
  const text = `m[a]@2 := (s[x] + r[k])@1; p[k] := r[k]@1`;
  assert.equal([leakage(text).leaks.total, leakage(text, { reveals: true }).leaks.total], [0, 1]);
});

test("where gradual release holds, the result says what the reveals then give away", () => {
  const sent = `m[a]@2 := (s[x] + r[k])@1; p[k] := r[k]@1`;
  const { report, afterReveals } = leakage(sent);
  assert.equal([report.verdict, afterReveals.verdict, afterReveals.leaks], ["holds", "fails", ['s["x"]@1']]);
  assert.is(leakage(`${sent}; out@2 := (m[a] - p[k])@2`).afterReveals.verdict, "holds");
  assert.is(leakage(`m[a]@2 := (s[x] + r[k])@1`).afterReveals, undefined);
});

test("a pad's other use is named by what the coalition sees of it", () => {
  const { path } = leakage(`m[t]@1 := (2 * r[k])@1; m[b]@2 := m[t]@1; m[a]@2 := (s[x] + r[k])@1`);
  assert.is(path.at(-1).padAlsoIn, 'm["b"]@2');
});

test("the picture of a report has a path to each secret that leaks", () => {
  const protocol = protocolOf(`p[a] := (s[x] + r[k])@1; p[b] := (s[y] + r[k])@1; out@2 := 0@2`, { field: 7 });
  const [report] = checkConfidentiality(protocol, { property: "passive", coalitions: [[2]] }, {}, unattended);
  const { path, otherPaths, reveals } = leakageOfReport(protocol, report, {}, unattended);
  assert.equal([reveals, path], [true, report.path]);
  assert.equal([path, ...otherPaths].map((steps) => steps.at(-1).variable).sort(), ['s["x"]@1', 's["y"]@1']);
});

test("a large protocol is an excerpt that starts with the path", () => {
  const text = bristolToPrelude(new Source("circuit", multiplier(16)), {});
  const result = leakage(text, { field: 2, reveals: true, limit: 60 });
  const shown = new Set(result.nodes.items.map(({ variable }) => variable));
  const { seen, reached, hidden, unrelated } = result.totals;
  assert.equal([shown.size, seen + reached + hidden + unrelated], [60, result.nodes.total]);
  assert.ok(result.path.length > 0 && result.path.every(({ variable }) => shown.has(variable)));
  assert.ok(
    result.edges.length > 0 && result.edges.every(({ from, to }) => shown.has(from) && shown.has(to)),
  );
});

test("on random protocols every edge and every open pad names a node", () => {
  let open = 0;
  for (let seed = 0; seed < 150; seed++) {
    const { text, field } = randomProtocol(seed);
    const { nodes, edges, path, report } = leakage(text, { field, method: "types", reveals: seed % 2 === 0 });
    const shown = new Set(nodes.items.map(({ variable }) => variable));
    const pads = nodes.items.flatMap(({ ciphertexts }) =>
      ciphertexts.filter(({ state }) => state === "open"),
    );
    assert.equal(
      pads.filter(({ padAlsoIn }) => !shown.has(padAlsoIn)),
      [],
    );
    assert.is(edges.filter(({ onPath }) => onPath).length, Math.max(0, path.length - 1));
    if (seed % 2 === 1) assert.equal(path, report.path ?? []);
    open += pads.length;
  }
  assert.ok(open > 20);
});

test("an input leaks at the command that opens its ciphertext", () => {
  const protocol = protocolOf(
    `m[a]@2 := (r[d] * s[y] + r[k])@1; m[b]@3 := r[k]@1; p[k] := m[b]@3; m[c]@3 := r[e]@1; out@2 := r[own]@2`,
  );
  const timeOf = leakTimes(protocol, [2], unattended);
  const inputs = parseVariables(protocol, 'r["own"]@2, r["k"]@1, r["d"]@1, r["e"]@1');
  assert.equal(inputs.map(timeOf), [-1, 0, 2, Infinity]);
});

test("until it leaks, an input is independent of the view, on random protocols", () => {
  let checked = 0;
  for (let seed = 0; seed < 120; seed++) {
    const { text, field } = randomProtocol(seed);
    const protocol = protocolOf(text, { field });
    const truth = new BruteForce(protocol);
    const { definitions } = preprocessingOf(protocol);
    for (const corrupt of truth.blocker ? [] : coalitionsOf(clientsOf(protocol))) {
      const timeOf = leakTimes(protocol, corrupt, unattended);
      const view = [
        ...truth.sets("passive", "full", corrupt).seen,
        ...truth.sets("gradual-release", "full", corrupt).seen,
      ];
      for (const input of inputsOf(protocol).filter((variable) => !definitions.has(variable))) {
        const seen = [...new Set(view)].filter((variable) => protocol.assignedAt[variable] < timeOf(input));
        assert.ok(truth.isIndependent({ secrets: [input], seen, given: [] }), `seed ${seed}`);
        if (seen.length > 0) checked++;
      }
    }
  }
  assert.ok(checked > 500);
});

test.run();
