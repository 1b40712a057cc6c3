import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

/** Client 3 learns the sum. With client 1's key, client 2 can change it by another input, and no more. */
const sum = `%field 2^61-1
%%prelude
m["x"]@2 := (s["x"] + r["k"])@1;
m["xy"]@3 := (m["x"] + s["y"])@2;
m["k"]@3 := r["k"]@1;
out@3 := (m["xy"] - m["k"])@3`;

/** Client 2 has no input, and yet can change what it passes on. */
const relay = `%field 2^61-1
%%prelude
m["x"]@2 := (s["x"] + r["k"])@1;
m["x"]@1 := m["x"]@2;
out@1 := (m["x"] - r["k"])@1`;

test("%simulator shows the rows that the API gives, and exports them", async ({ run, session }) => {
  const { text } = await run(
    `${sum}\n%simulator --corrupt 3 --expect holds --expect semi-honest[3]=holds\n%export a.tex`,
  );
  const { property, coalitions } = await session.global.simulator("main", { corrupt: [3] });
  const rows = coalitions[0].simulator.rows.items.filter(({ sender }) => sender !== undefined);
  assert.equal([property, rows.map(({ how }) => how)], ["semi-honest", ["uniform", "computed"]]);
  for (const { variable } of rows) assert.match(text, variable);
  assert.match(readFileSync("a.tex", "utf8"), "uniform");
  const cut = await session.global.simulator("main", { corrupt: [3], limit: 1 });
  assert.is(cut.coalitions[0].simulator.rows.items.length, 1);
});

test("--malicious tells another input from an attack, which %run replays", async ({
  run,
  refusal,
  session,
}) => {
  await run(`${sum}\n%simulator --malicious --corrupt 2 --expect holds`);
  await run(`${relay}\n%simulator --expect holds\n%simulator --malicious --expect [2]=fails`);
  assert.is((await refusal("%simulator --malicious --expect holds")).code, "unexpected-verdict");
  const [{ report }] = (await session.global.simulator("main", { malicious: true, corrupt: [2] })).coalitions;
  await run(`%run ${report.attack.options.join(" ")} --expect completes`);
});

test("%security keeps its three properties, and all gives five", async ({ run, session }) => {
  await run(sum);
  const namesOf = async (property) =>
    (await session.global.security("main", { corrupt: [2], property })).properties.map(({ name }) => name);
  assert.equal(await namesOf(), ["gradual-release", "passive", "integrity"]);
  assert.equal(await namesOf("all"), [...(await namesOf()), "semi-honest", "malicious"]);
  const { matches } = await session.complete("%security --property passive,", 29);
  assert.equal(matches.map(({ text }) => text).slice(3), ["semi-honest", "malicious", "all"]);
});

test.run();
