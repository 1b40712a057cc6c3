import { test } from "uvu";
import * as assert from "uvu/assert";
import { codesOf, sum } from "../workspace/support.js";
import { prelude } from "./support.js";

const files = {
  sum,
  guarded: `m["a"]@2 := s["x"]@1; m["b"]@2 := s["x"]@1; assert(m["a"] = m["b"])@2; out@2 := m["a"]@2`,
  "and.txt": "1 3\n2 1 1\n1 1\n\n2 1 0 1 2 AND\n",
  "broken.txt": "1 3\n2 1 1\n1 1\n\n2 1 0 1 2 NAND\n",
};
const json = (line) => prelude(`${line} --json`, files);

test("run gives every variable, and the same ones for the same seed", async () => {
  const line = `run sum --field 2^31-1 --set s["x"]@1=3 --set s[y]@2=-1 --seed`;
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => json(`${line} ${seed}`)));
  assert.equal(
    [first.status, first.json.format, first.json.aborted, first.json.memory["out@2"]],
    [0, 1, false, "2"],
  );
  assert.is(first.stdout, again.stdout);
  assert.is.not(first.json.memory['r["j"]@1'], other.json.memory['r["j"]@1']);
});

test("a tampered run that aborts is a result, with null for what was not reached", async () => {
  const { status, json: run } = await json(`run guarded --corrupt 1 --tamper m["a"]@2=s["x"]+1`);
  assert.equal([status, run.aborted, run.memory["out@2"]], [0, true, null]);
});

test("distribution gives exact conditional rows", async () => {
  const { status, json: table } = await json(`distribution sum --of m["x"]@2 --given s["x"]@1`);
  assert.equal([status, table.rows.map(({ probability }) => probability)], [0, ["1/2", "1/2", "1/2", "1/2"]]);
  assert.equal(table.rows[1].values, { 'm["x"]@2': "1", 's["x"]@1': "0" });
});

test("a table too long to list says so", async () => {
  const { status, json: table } = await json("distribution sum --field 2^31-1 --of out@2");
  assert.equal([status, table.rowCount, codesOf(table)], [0, "2147483647", ["rows-left-out"]]);
});

test("distribution follows an adversary", async () => {
  const { json: table } = await json(`distribution guarded -s 3 --of out@2 --corrupt 1 --tamper m["a"]@2=0`);
  assert.equal(
    table.rows.map(({ values, probability }) => [values["out@2"], probability]),
    [
      ["0", "1/3"],
      [null, "2/3"],
    ],
  );
});

test("both print text without --json", async () => {
  const lines = [`run sum -s 11 --set s[x]@1=3,s[y]@2=7`, "distribution sum -s 3 --of out@2"];
  const [run, distribution] = await Promise.all(lines.map((line) => prelude(line, files)));
  assert.match(run.stdout, /out@2\W+10/);
  assert.match(distribution.stdout, "1/3");
});

test("bad variables are bad input", async () => {
  const results = await Promise.all(
    ["distribution sum", "distribution sum --of out@1", "run sum --set s[z]@1=1"].map(json),
  );
  assert.equal(
    results.map(({ status, json }) => `${status} ${codesOf(json)}`),
    ["2 missing-option", "2 unknown-variable", "2 unknown-variable"],
  );
});

test("bristol prints a program that check and run read", async () => {
  const { status, stdout } = await prelude("bristol and.txt --spec mul", files);
  const [checked, run] = await Promise.all(
    ["check a --property passive", "run a --set s[in0_0]@1=1,s[in1_0]@2=1"].map((line) =>
      prelude(`${line} --json`, { a: stdout }),
    ),
  );
  assert.equal([status, checked.status, run.json.memory['out["out0_0"]@2']], [0, 0, "1"]);
});

test("a malformed circuit gets its line, and nothing is printed", async () => {
  const { status, stdout, stderr } = await prelude("bristol broken.txt", files);
  assert.equal([status, stdout], [2, ""]);
  assert.match(stderr, "broken.txt:5");
});

test.run();
