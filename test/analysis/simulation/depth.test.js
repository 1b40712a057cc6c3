// Circuits whose polynomials could never be multiplied out.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { fine, skeletal } from "../../../dist/analysis/simulation/manners.js";
import { chainOf } from "../../support/arithmetic-chains.js";
import { range, walkMalicious, walkSecrecy } from "./support.js";

const products = 24;
/** It opens the result to both, and only client 1 is owed it. */
const spdz = "SPDZ with one batched check";

for (const shape of ["rounds", "random"]) {
  for (const scheme of ["replicated", "shamir", "beaver", "bdoz", spdz]) {
    test(`${scheme} is semi-honest on ${shape}, with coarse names and with fine ones`, () => {
      for (const corrupt of scheme === spdz ? [[1]] : [[1], [2]])
        for (const only of [undefined, [fine]])
          assert.ok(walkSecrecy(chainOf(scheme, products, { shape }), { corrupt, only }).proof);
    });
  }

  test(`each opening of BDOZ costs 1/p, on ${shape}`, () => {
    const { proof } = walkMalicious(chainOf("bdoz", products, { shape }));
    assert.is(String(proof.error), `${2 * products + 1}/${2n ** 61n - 1n}`);
  });

  test(`SPDZ is secure against a cheat on ${shape}, and Beaver's products alone are not`, () => {
    const { proof } = walkMalicious(chainOf(spdz, products, { shape }), { corrupt: [1] });
    assert.ok(proof.error.numerator <= 2 * products + 2);
    assert.is(walkMalicious(chainOf("beaver", products, { shape })).proof, undefined);
  });
}

test("one product that is not masked is found where it is", () => {
  const flawed = chainOf("replicated", 200).replace(
    /times\(("z150_".*?)\)/,
    (_, operands) => `unmasked(${operands})`,
  );
  const unmasked = flawed
    .match(/times\(z, x, y\) \{[^}]*\}/)[0]
    .replace("times", "unmasked")
    .replace(' + r[z] - m[z ++ "pad"]', "");
  const { obstacle } = walkSecrecy(`${flawed}\n${unmasked}`);
  assert.equal([obstacle.subject, obstacle.at.calls.at(-1).function], ['m["z150_next"]@2', "unmasked"]);
});

test("a long sum of products is proved", () => {
  const source = `main() { m["t0"]@1 := r["k"]@1; m["k"]@2 := r["k"]@1;
    ${range(500)
      .map((k) => `m["t${k}"]@1 := (m["t${k - 1}"] + s["x${k}"] * s["y${k}"])@1`)
      .join("; ")};
    m["t"]@2 := m["t500"]@1; out@2 := (m["t"] - m["k"])@2 }`;
  assert.ok(walkSecrecy(source).proof);
  assert.ok(walkMalicious(source).proof);
});

test("a closer look at a lone message finds a pad that was made long before, in many steps", () => {
  const source = (pad) => `main() {
    m["link0"]@1 := ${pad}@1; for k in 1..12 { m["link" ++ k]@1 := (m["link" ++ k - 1] + 1)@1 }
    for k in 1..20 { m["idle" ++ k]@1 := 0@1 }
    m["x"]@2 := (s["x"] + m["link12"])@1 }`;
  const options = { only: [skeletal], distances: { before: 5, near: 0 } };
  assert.ok(walkSecrecy(source('r["k"]'), { only: [skeletal] }).obstacle);
  assert.ok(walkSecrecy(source('r["k"]'), options).proof);
  assert.is(walkSecrecy(source('(r["k"] * r["k"])'), options).obstacle.subject, 'm["x"]@2');
});

test.run();
