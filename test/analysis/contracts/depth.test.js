import { test } from "uvu";
import * as assert from "uvu/assert";
import { decideWithoutSolver } from "../../../dist/solver/solver.js";
import { Random } from "../../../dist/system/random.js";
import { chainOf, schemeNames } from "../../support/arithmetic-chains.js";
import { verifyText } from "../../support/contracts.js";

/** It starts no SMT solver, and counts the facts that it is sent. */
function countingSolver() {
  const solver = {
    facts: 0,
    async entails(query, control, effort) {
      solver.facts += query.assumptions.length;
      return (
        decideWithoutSolver(query, control, effort) ?? {
          status: "unknown",
          cause: "too-large",
          reason: "hard",
        }
      );
    },
  };
  return solver;
}

async function verifyChain(name, count, options) {
  const [field, solver] = [name === "gmw" ? "2" : "2^61-1", countingSolver()];
  const { main } = await verifyText(chainOf(name, count, { field, post: true, ...options }), {
    field,
    solver,
  });
  return { ...main, facts: solver.facts };
}

for (const name of schemeNames) {
  test(`a deep circuit is proved from a linear number of facts: ${name}`, async () => {
    for (const shape of ["rounds", "random"]) {
      const [small, large] = [
        await verifyChain(name, 30, { shape }),
        await verifyChain(name, 120, { shape }),
      ];
      assert.equal([small.verdict, large.verdict], ["holds", "holds"], shape);
      assert.ok(large.facts < 5 * small.facts, `${small.facts}, then ${large.facts}`);
    }
    assert.is((await verifyChain(name, 60, { shape: "rounds", wrongAt: 57 })).verdict, "fails");
  });
}

test("after a failure in a long protocol, it proves only what needs no search", async () => {
  const text = chainOf("beaver", 1500).replace(/beaver_triple\("z[57]_"\) AND/g, "");
  const { verdict, obligations } = (await verifyText(text, { field: "2^61-1", solver: countingSolver() }))
    .main;
  const unsettled = obligations.filter((obligation) => obligation.verdict !== "holds");
  assert.equal([verdict, ...unsettled.map(({ verdict }) => verdict)], ["fails", "fails", "unproved"]);
  assert.match(unsettled[1].reason, "not tried");
});

/** Each value is a·x + b, and each assert says what one of them is, far from x. Some say it wrongly. */
function randomAsserts(seed, p) {
  const random = new Random(seed);
  const below = (bound) => random.word() % bound;
  const lines = ['m[0]@1 := s["x"]@1'];
  const claims = [];
  for (let step = 1, [a, b] = [1, 0]; step <= 100; step++) {
    const [factor, summand] = [1 + below(p - 1), below(p)];
    [a, b] = [(a * factor) % p, (b * factor + summand) % p];
    lines.push(`m[${step}]@1 := (${factor} * m[${step - 1}] + ${summand})@1`);
    if (step < 70 || below(5) > 0) continue;
    const slip = below(6) === 0 ? [below(p), below(p)] : [0, 0];
    lines.push(`assert(m[${step}] = ${a + slip[0]} * s["x"] + ${b + slip[1]})@1`);
    claims.push((x) => (slip[0] * x + slip[1]) % p === 0);
  }
  return { text: `main() { ${lines.join("; ")} }`, claims };
}

test("asserts that are proved together get the verdicts of brute force", async () => {
  const counts = { holds: 0, fails: 0 };
  for (let seed = 0; seed < Number(process.env.TRIALS ?? 40); seed++) {
    const { text, claims } = randomAsserts(seed, 5);
    let running = [0, 1, 2, 3, 4];
    const expected = claims.map((claim) => {
      const before = running.length;
      running = running.filter(claim);
      return running.length === before ? "holds" : "fails";
    });
    const { obligations } = (await verifyText(text, { field: 5 })).main;
    assert.equal(
      obligations.map(({ verdict }) => verdict),
      expected,
      `seed ${seed}`,
    );
    for (const verdict of expected) counts[verdict]++;
  }
  assert.ok(counts.holds > 100 && counts.fails > 10, JSON.stringify(counts));
});

test("only a function with no claim of its own has nothing to prove", async () => {
  const reports = await verifyText(`
    send(x) { m[x]@2 := s[x]@1 }
    claim(x) { send(x) } post: { m[x]@2 == s[x]@1 }
    pre: { 0 == 1 } never() { send("x") }
    given(x: string) post: { T }`);
  assert.equal(
    Object.keys(reports).filter((name) => reports[name].nothingToProve),
    ["send"],
  );
  assert.is(reports.send.verdict, "holds");
});

test.run();
