import { test } from "uvu";
import * as assert from "uvu/assert";
import { outputsOf, secretsOf } from "../../../dist/analysis/simulation/behaviour.js";
import { areDeterminedByContracts } from "../../../dist/analysis/simulation/determined.js";
import { interpret } from "../../../dist/language/overture/interpreter.js";
import { inputsOf } from "../../../dist/language/overture/protocol.js";
import { Random } from "../../../dist/system/random.js";
import { protocolOf } from "../../support/programs.js";
import { range, walkSecrecy } from "./support.js";

const gates = `
wire(w) { m[w]@1 + m[w]@2 }
share(z) { m[z]@1 := r[z]@1; m[z]@2 := (s[z] + r[z])@1 }
post: { s[z]@1 == m[z]@2 + m[z]@1 }
toss(z) { m[z]@1 := r[z]@1; m[z]@2 := 0 }
post: { wire(z) == r[z]@1 }
xor(z, x, y) { m[z]@1 := (m[x] + m[y])@1; m[z]@2 := (m[x] + m[y])@2 }
post: { wire(z) == wire(x) - -wire(y) }
and(z, x, y) { m[z ++ "x"]@1 := m[x]@2; m[z ++ "y"]@1 := m[y]@2; m[z]@1 := ((m[x] + m[z ++ "x"]) * (m[y] + m[z ++ "y"]))@1; m[z]@2 := 0 }
post: { wire(z) == wire(x) * wire(y) AND m[z]@2 == 0 }
either(z, x, y) { m[z]@1 := (m[x] + m[y])@1; m[z]@2 := m[x]@2 }
post: { wire(z) == wire(x) OR wire(z) == wire(x) + 1 }
open(x) { p[x] := m[x]@1; out[x]@2 := (p[x] + m[x])@2 }
post: { out[x]@2 == wire(x) }
part(x) { out[x]@2 := m[x]@2 }
`;

const isClaimed = (protocol) => areDeterminedByContracts(protocol, secretsOf(protocol), outputsOf(protocol));

function isDetermined(protocol) {
  const inputs = inputsOf(protocol);
  const seen = new Map();
  return range(2 ** inputs.length).every((bits) => {
    const { memory } = interpret(protocol, (input) => BigInt((bits >> inputs.indexOf(input)) & 1));
    const [secrets, outputs] = [[...secretsOf(protocol)], outputsOf(protocol)].map((list) =>
      list.map((at) => memory[at]).join(),
    );
    if (!seen.has(secrets)) seen.set(secrets, outputs);
    return seen.get(secrets) === outputs;
  });
}

test("what contracts show to be determined is so in every run, and no proof by them is disputed", () => {
  const random = new Random(5);
  const pick = (list) => list[random.word() % list.length];
  let claimed = 0;
  for (let trial = 0; trial < 150; trial++) {
    const calls = range(3).map((wire) => `${pick(["share", "share", "share", "toss"])}(${wire})`);
    for (const wire of [4, 5, 6])
      calls.push(
        `${pick(["xor", "xor", "and", "and", "either"])}(${wire}, ${pick(range(wire - 1))}, ${pick(range(wire - 1))})`,
      );
    const pre = trial % 2 === 0 ? "" : "pre: { m[0]@1 + m[0]@2 == s[0]@2 }";
    const source = `${gates} ${pre} main() { ${calls.join("; ")}; open(6); ${pick(["open", "open", "part"])}(${pick(range(5))}) }`;
    const protocol = protocolOf(source);
    if (!isClaimed(protocol)) continue;
    claimed++;
    assert.ok(isDetermined(protocol), source);
    assert.is(walkSecrecy(source, { field: 2 }).disagreement, undefined);
  }
  assert.ok(claimed > 20 && claimed < 130, `${claimed} were claimed`);
});

test.run();
