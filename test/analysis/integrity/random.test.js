import { test } from "uvu";
import * as assert from "uvu/assert";
import { coalitionsOf } from "../../../dist/analysis/coalitions.js";
import { checkIntegrity } from "../../../dist/analysis/integrity/integrity.js";
import { runProtocol } from "../../../dist/analysis/runs/run.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { interpret } from "../../../dist/language/overture/interpreter.js";
import { clientsOf } from "../../../dist/language/overture/protocol.js";
import { TermValues } from "../../../dist/language/overture/term-values.js";
import { noClient } from "../../../dist/language/overture/variables.js";
import { unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";
import { allInputs, keyOf, sample, seeds } from "../../support/brute-force-runs.js";
import { compileText } from "../../support/programs.js";
import { randomProtocol } from "../../support/random-protocols.js";

/**
 * In how many runs the best adversary makes an honest client output, reveal or send it something other than in the
 * honest run. It chooses each value that it sends from all that it has seen.
 */
function mostWins(protocol, corrupt, runs, from = 0) {
  const { commands, terms, variables, field } = protocol;
  const isSeen = (variable) =>
    variables.owners[variable] === noClient || corrupt.includes(variables.owners[variable]);
  const valueIn = ({ memory }, term) => new TermValues(terms, (variable) => memory[variable]).of(term);
  const assigned = ({ memory, honest }, target, value) => ({ honest, memory: memory.with(target, value) });
  if (runs.length === 0 || from === commands.length) return 0;
  const { kind, client, target, value, condition } = commands[from];
  const next = (some) => mostWins(protocol, corrupt, some, from + 1);
  if (kind === "assert" && !corrupt.includes(client))
    return next(runs.filter((run) => valueIn(run, condition) === 1n));
  if (kind !== "assign") return next(runs);
  if (corrupt.includes(client) && !corrupt.includes(variables.owners[target])) {
    const seen = [...variables.owners.keys()].filter(isSeen);
    const views = new Map();
    for (const run of runs)
      views.set(keyOf(run.memory, seen), [...(views.get(keyOf(run.memory, seen)) ?? []), run]);
    const choices = Array.from({ length: Number(field.order) }, (_, choice) => BigInt(choice));
    const best = (alike) =>
      Math.max(...choices.map((choice) => next(alike.map((run) => assigned(run, target, choice)))));
    return [...views.values()].reduce((sum, alike) => sum + best(alike), 0);
  }
  const after = runs.map((run) => assigned(run, target, valueIn(run, value)));
  const matters = !corrupt.includes(client) && (isSeen(target) || variables.kinds[target] === "output");
  const unchanged = after.filter(({ memory, honest }) => !matters || memory[target] === honest[target]);
  return after.length - unchanged.length + next(unchanged);
}

/** One or two openings under MACs, with mistakes here and there. */
function randomOpening(seed) {
  const random = new Random(seed);
  const pick = (...items) => sample(random, items, 1)[0];
  const rarely = (usual, ...others) => (random.word() % 5 === 0 ? pick(...others) : usual);
  const twice = random.word() % 2 === 0;
  const key = rarely("m[j]", "m[k]", "m[d]", "(m[k] + m[j])");
  const conjuncts = [
    "m[t]@2 == m[k]@1 + m[d]@1 * m[v]@2",
    ...(twice ? [`m[u]@2 == ${key}@1 + m[d]@1 * m[w]@2`] : []),
    rarely(
      "T",
      "m[d]@1 == 1",
      "m[d]@1 == r[a]@1",
      "NOT m[d]@1 == 0",
      "m[k]@1 == m[d]@1",
      "p[g] == m[d]@1 + m[k]@1",
      "m[d]@1 == m[v]@2",
    ),
  ];
  let names = 0;
  const aside = (...more) => {
    const atom = () => pick("m[d]", "m[k]", "r[a]", "r[a]", "1", ...more);
    const target = pick(`m[x${names++}]@2`, `p[x${names++}]`);
    return random.word() % 3 === 0 ? [`${target} := (${atom()} ${pick("+", "+", "*")} ${atom()})@1`] : [];
  };
  const opening = (share, mac, key) => [
    `${share}@1 := ${share}@2`,
    rarely(`${mac}@1 := ${mac}@2`, `${mac}@1 := (${key} + m[d] * ${share})@1`),
    ...rarely([], aside(share, mac)),
    ...rarely(
      [`assert(${mac} - ${key} = ${share} * m[d])@1`],
      [],
      [`assert(m[d] * (${mac} - ${key} - ${share} * m[d]) = 0)@1`],
    ),
    ...aside(share),
  ];
  const commands = [
    ...aside(),
    ...opening("m[v]", "m[t]", "m[k]"),
    ...(twice ? opening("m[w]", "m[u]", key) : []),
  ];
  const text = `pre: { ${conjuncts.join(" AND ")} } ${commands.join(";")}; out@1 := (m[v] + ${twice ? "m[w]" : 1})@1`;
  return { text, field: twice ? 2 : 3 };
}

function trial(generate, count) {
  const seen = { holds: 0, checked: 0, attacks: 0 };
  for (const seed of seeds(count)) {
    const { text, field } = generate(seed);
    const program = compileText(text, field);
    const protocol = entryProtocol(program);
    const honest = allInputs(protocol).map((inputs) => interpret(protocol, (input) => inputs.get(input)));
    const keepsHints = ({ memory, values }) =>
      protocol.commands.every(
        ({ kind, target, value }) => kind !== "hint" || memory[target] === values.of(value),
      );
    if (honest.length === 0 || honest.some((run) => run.abortedAt !== undefined || !keepsHints(run)))
      continue;
    const runs = honest.map(({ memory }) => ({
      honest: memory,
      memory: memory.map((value, variable) => (protocol.assignedAt[variable] < 0 ? value : undefined)),
    }));
    for (const report of checkIntegrity(protocol, coalitionsOf(clientsOf(protocol)), {}, {}, unattended)) {
      const label = `seed ${seed}, coalition ${report.corrupt}`;
      if (report.verdict === "holds") {
        assert.ok(
          mostWins(protocol, report.corrupt, runs) <= (report.forgery ? runs.length / field : 0),
          label,
        );
        seen[report.forgery ? "checked" : "holds"]++;
      }
      if (!report.attack) continue;
      const { aborted, outputs } = runProtocol(program, protocol, report.attack, unattended);
      assert.not(aborted, label);
      for (const change of report.attack.changed.items)
        assert.equal(
          outputs.items.find(({ variable }) => variable === change.variable),
          change,
          label,
        );
      seen.attacks++;
    }
  }
  return seen;
}

test("where integrity holds of a random protocol, no adversary changes anything; and attacks replay", () => {
  const { holds, attacks } = trial(randomProtocol, 100);
  assert.ok(holds > 30 && attacks > 20, `${holds} hold, ${attacks} attacks`);
});

test("where it rests on MAC checks, the best adversary wins at most 1 run in p", () => {
  const { checked, attacks } = trial(randomOpening, 150);
  assert.ok(checked > 20 && attacks > 20, `${checked} hold, ${attacks} attacks`);
});

test.run();
