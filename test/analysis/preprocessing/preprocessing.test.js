import { test } from "uvu";
import * as assert from "uvu/assert";
import { parametrisationOf, preprocessingOf } from "../../../dist/analysis/preprocessing/preprocessing.js";
import { drawInputs } from "../../../dist/analysis/preprocessing/sampling.js";
import { formatTerm } from "../../../dist/language/overture/format.js";
import { inputsOf } from "../../../dist/language/overture/protocol.js";
import { TermValues } from "../../../dist/language/overture/term-values.js";
import { unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";
import { allInputs, meetsPrecondition, sample, seeds, valuations } from "../../support/brute-force-runs.js";
import { protocolOf } from "../../support/programs.js";

const constrained = (precondition, field) => protocolOf(`pre: { ${precondition} } out@1 := 0@1`, { field });

function solved(precondition, field = 7) {
  const protocol = constrained(precondition, field);
  const { definitions, groups, isUniform } = preprocessingOf(protocol);
  const name = (variable) => protocol.variables.format(variable);
  return {
    definitions: [...definitions].map(
      ([variable, value]) => `${name(variable)} = ${formatTerm(protocol, value)}`,
    ),
    groups: groups.map(({ variables }) => variables.map(name).join(" ")),
    uniform: inputsOf(protocol).filter(isUniform).map(name).join(" "),
  };
}

test("a variable alone on its side is the one defined", () => {
  assert.equal(solved("m[k]@1 + m[d]@1 * m[s]@2 == m[t]@2"), {
    definitions: ['m["t"]@2 = m["k"]@1 + m["d"]@1 * m["s"]@2'],
    groups: [],
    uniform: 'm["k"]@1 m["d"]@1 m["s"]@2',
  });
});

test("a message is defined before a random value, and a secret never", () => {
  assert.equal(solved("r[k]@1 == m[k]@2").definitions, ['m["k"]@2 = r["k"]@1']);
  assert.equal(solved("s[x]@1 == 2 * r[k]@1").definitions, ['r["k"]@1 = -(3 * s["x"]@1)']);
  assert.equal(solved("s[x]@1 == s[y]@2"), { definitions: [], groups: ['s["x"]@1 s["y"]@2'], uniform: "" });
});

test("definitions come after those that they mention, in whatever order they were written", () => {
  assert.equal(
    solved("m[c]@1 == m[b]@1 * m[b]@1 AND m[b]@1 == m[a]@1 + 1 AND m[a]@1 == s[x]@1").definitions,
    ['m["a"]@1 = s["x"]@1', 'm["b"]@1 = m["a"]@1 + 1', 'm["c"]@1 = m["b"]@1 * m["b"]@1'],
  );
});

test("equations that mention each other are solved by elimination", () => {
  const { definitions, groups } = solved("m[a]@1 + m[b]@1 == s[x]@1 AND m[a]@1 - m[b]@1 == 1");
  assert.is(definitions.length, 2);
  assert.equal(groups, []);
  assert.equal(solved("m[a]@1 * m[b]@1 == 1 AND m[a]@1 == 2").definitions, ['m["b"]@1 = -3', 'm["a"]@1 = 2']);
});

test("a variable that also occurs in a product is not defined", () => {
  assert.equal(solved("m[a]@1 == m[a]@1 * s[x]@1").groups, ['m["a"]@1 s["x"]@1']);
});

test("a constraint on a defined input links what it is made of", () => {
  assert.equal(solved("m[a]@1 == s[x]@1 * r[k]@1 AND NOT m[a]@1 == 0 AND NOT r[j]@2 == 1").groups, [
    's["x"]@1 r["k"]@1',
    'r["j"]@2',
  ]);
});

test("a value that cancels out of what is left stays uniform", () => {
  const { groups, uniform } = solved("m[a]@1 == s[x]@1 + r[k]@1 AND m[a]@1 == s[y]@2 + r[k]@1");
  assert.equal([groups, uniform], [['s["x"]@1 s["y"]@2'], 'r["k"]@1']);
});

test("in F_2 a disequation is an equation", () => {
  assert.equal(solved("NOT m[a]@1 == s[x]@1", 2).groups, []);
  assert.equal(solved("NOT m[a]@1 == s[x]@1", 3).groups, ['m["a"]@1 s["x"]@1']);
});

test("a contradiction is noticed, and a repetition is not one", () => {
  assert.ok(preprocessingOf(constrained("m[a]@1 == 0 AND m[a]@1 == 1", 7)).contradictory);
  assert.not(preprocessingOf(constrained("m[a]@1 == 1 AND 2 * m[a]@1 == 2", 7)).contradictory);
});

test("a long chain of products is solved without multiplying it out", () => {
  const links = Array.from(
    { length: 5_000 },
    (_, n) => `m[a${n + 1}]@1 == (m[a${n}]@1 + 1) * (m[a${n}]@1 + r[k${n}]@1)`,
  );
  const protocol = constrained(links.join(" AND "), "2^31-1");
  assert.is(preprocessingOf(protocol).definitions.size, 5_000);
  assert.ok(meetsPrecondition(protocol, drawInputs(protocol, new Map(), 1, unattended)));
});

for (const precondition of [
  "m[a]@1 * m[b]@2 == 1",
  "s[a]@1 * s[a]@1 == 4",
  "s[a]@1 == 5 OR s[a]@1 == 9",
  "s[a]@1 + s[b]@2 == 100",
  "s[a]@1 == s[b]@2 OR s[a]@1 == -s[b]@2",
  "m[a]@1 * m[a]@1 == s[b]@2 * s[b]@2 * 9",
]) {
  test(`inputs are found in a large field, and vary with the seed: ${precondition}`, () => {
    const protocol = constrained(precondition, "2^61-1");
    const drawn = [0, 1, 2, 3, 4, 5, 6, 7].map((seed) => drawInputs(protocol, new Map(), seed, unattended));
    assert.ok(drawn.every((inputs) => meetsPrecondition(protocol, inputs)));
    assert.ok(new Set(drawn.map((inputs) => [...inputs.values()].join())).size > 1);
  });
}

function randomlyConstrained(random) {
  const pick = (items) => items[random.word() % items.length];
  const atom = () => pick(["m[a]@1", "m[b]@2", "r[k]@1", "p[w]", "s[x]@1", "1", "2"]);
  const term = (depth) =>
    depth === 0 || random.word() % 3 === 0
      ? atom()
      : `(${term(depth - 1)} ${pick(["+", "-", "*", "+ -"])} ${term(depth - 1)})`;
  const equation = () => `${term(2)} == ${term(1)}`;
  const conjunct = () =>
    pick([
      equation,
      equation,
      equation,
      () => `NOT ${equation()}`,
      () => `(${equation()} OR ${equation()})`,
    ])();
  return constrained(Array.from({ length: pick([1, 2, 3, 4]) }, conjunct).join(" AND "), pick([2, 3, 3]));
}

/** The inputs that a solved form describes. */
function described(protocol, { definitions, groups, contradictory }) {
  const undefinedInputs = inputsOf(protocol).filter((input) => !definitions.has(input));
  return valuations(contradictory ? [] : undefinedInputs, protocol.field.order).filter((inputs) => {
    const values = new TermValues(
      protocol.terms,
      (input) => inputs.get(input) ?? assert.unreachable("read too early"),
    );
    if (
      contradictory ||
      !groups.every(({ constraints }) => constraints.every((constraint) => values.holds(constraint)))
    )
      return false;
    for (const [variable, value] of definitions) inputs.set(variable, values.of(value));
    return true;
  });
}

test("random preconditions keep exactly their solutions, and drawing finds one whenever there is one", () => {
  for (const seed of seeds(500)) {
    const random = new Random(seed);
    const protocol = randomlyConstrained(random);
    const solutions = allInputs(protocol);
    const texts = (all) =>
      all
        .map((inputs) =>
          inputsOf(protocol)
            .map((input) => inputs.get(input))
            .join(),
        )
        .sort();
    for (const form of [preprocessingOf(protocol), parametrisationOf(protocol, unattended)]) {
      assert.equal(texts(described(protocol, form)), texts(solutions), `seed ${seed}`);
      for (const group of form.groups)
        assert.ok(
          protocol.terms.variablesIn(...group.constraints).every((input) => form.groupOf(input) === group),
        );
    }
    assert.not(
      [...preprocessingOf(protocol).definitions.keys()].some(
        (input) => protocol.variables.kinds[input] === "secret",
      ),
    );

    const chosen = new Map(
      sample(random, inputsOf(protocol), seed % 3).map((input) => [
        input,
        random.below(protocol.field.order),
      ]),
    );
    const fitting = solutions.filter((inputs) =>
      [...chosen].every(([input, value]) => inputs.get(input) === value),
    );
    const drawn = drawInputs(protocol, chosen, seed, unattended);
    if (fitting.length === 0) assert.is(drawn, "impossible", `seed ${seed}`);
    else assert.ok(texts(fitting).includes(texts([drawn])[0]), `seed ${seed}`);
  }
});

test.run();
