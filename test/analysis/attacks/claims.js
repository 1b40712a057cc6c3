// Puts claims to the checker that no search has vetted, most of them false, and holds its verdicts against the oracle.
import { Budget } from "../../../dist/algebra/budget.js";
import { Arena } from "../../../dist/analysis/attacks/arena.js";
import { Census } from "../../../dist/analysis/attacks/checking/census.js";
import { Checker } from "../../../dist/analysis/attacks/checking/checker.js";
import { searchSymbolically } from "../../../dist/analysis/attacks/symbolic/search.js";
import { plainer } from "../../../dist/analysis/attacks/wording.js";
import { honestTermAt } from "../../../dist/analysis/runs/changes.js";
import { Op } from "../../../dist/language/overture/terms.js";
import { unattended } from "../../../dist/system/control.js";
import { Dice } from "../../support/generators/dice.js";
import { attacks, maliciousAnswers } from "../../support/trials/malicious.js";

const kinds = ["wrong-output", "leak", "forced-output", "too-much"];

/** Its parts are often ones that the checker must refuse: a hidden value in an event, or secrets that no run has. */
function randomClaim(dice, arena, method) {
  const { protocol, sites, view, checks } = arena;
  const { terms, field, variables } = protocol;
  const outputs = [...arena.outputs.keys()];
  const value = () => BigInt(dice.below(dice.chance(0.6) ? 2 : Number(field.order)));
  const atom = (among) => {
    if (dice.chance(0.05))
      return terms.variable(
        dice.pick([...variables.kinds.keys()].filter((each) => variables.kinds[each] !== "coin")),
      );
    return among.length > 0 && dice.chance(0.7) ? terms.variable(dice.pick(among)) : terms.constant(value());
  };
  const term = (among) => {
    if (dice.chance(0.6)) return atom(among);
    if (field.order > 2n && dice.chance(0.1)) return terms.make(Op.Inverse, atom(among));
    return terms.make(dice.pick([Op.Add, Op.Subtract, Op.Multiply]), atom(among), atom(among));
  };
  const about = (subjects, among) => terms.make(Op.Equal, atom(subjects), term(among));
  const setting = (inputs) => new Map(inputs.map((input) => [input, value()]));
  const changes = sites
    .filter(() => dice.chance(0.35))
    .map((site) => {
      const error = term(view.filter((seen) => protocol.assignedAt[seen] < protocol.assignedAt[site.target]));
      return {
        ...site,
        value: dice.chance(0.6) ? terms.make(Op.Add, honestTermAt(protocol, site), error) : error,
      };
    });
  const kind = dice.pick(outputs.length > 0 ? kinds : ["leak", "too-much"]);
  const common = {
    method,
    kind,
    changes,
    inputs: setting([
      ...arena.own,
      ...view.filter((each) => protocol.assignedAt[each] < 0 && dice.chance(0.1)),
    ]),
  };
  const target = about(outputs, [...outputs, ...arena.secrets]);
  if (method === "counted") {
    const count = { "wrong-output": 1, leak: 2 }[kind] ?? 1 + dice.below(4);
    const cases = Array.from({ length: count }, () => setting(arena.secrets));
    return { ...common, cases, target, outputs: outputs.filter(() => dice.chance(0.3)) };
  }
  const mayVary = kind === "forced-output" || kind === "too-much";
  const varying = arena.secrets.filter(() => dice.chance(mayVary ? 0.6 : 0.03));
  const subjects = [...varying, ...outputs].filter(() => dice.chance(0.6));
  return {
    ...common,
    secrets: setting(arena.secrets.filter((secret) => !varying.includes(secret))),
    others: setting(arena.secrets),
    law: about(outputs, outputs),
    target,
    event:
      checks.length > 0 && dice.chance(0.3) ? { passes: dice.pick(checks) } : { equation: about(view, view) },
    guesses: new Map(subjects.map((subject) => [subject, term(view)])),
  };
}

/** `propose(arena, checker, check)` puts claims to `check`. The answer is the greatest advantage that was granted. */
function method(propose) {
  function decide({ protocol }, corrupt) {
    const arena = new Arena(protocol, corrupt, unattended);
    const budget = new Budget(300_000, unattended);
    const census = Census.of(arena);
    const checker = new Checker(arena, census, budget);
    let best;
    const check = (claim) => {
      const finding = (claim.method === "symbolic" || census) && budget.attempt(() => checker.check(claim));
      if (finding && (!best || finding.argument.advantage.exceeds(best.advantage))) best = finding.argument;
      return finding;
    };
    budget.attempt(() => propose(arena, checker, check));
    if (!best) return { verdict: "unproved" };
    const attack = {
      kind: best.gain.kind,
      advantage: String(best.advantage),
      options: [JSON.stringify(best.gain)],
    };
    return { verdict: "fails", attack };
  }
  return { decide, owes: [] };
}

/** A kind of trial. In such small fields the product would use the game tree, and never reach the symbolic search. */
export const claims = {
  options: { ...attacks.options, ideals: 0.3 },
  answers(runs, seed) {
    const dice = new Dice(seed);
    const blindly = (how, count) =>
      method((arena, _, check) => {
        for (let left = count; left > 0; left--) check(randomClaim(dice, arena, how));
      });
    return maliciousAnswers(runs, {
      "random symbolic claims": blindly("symbolic", 24),
      "random counted claims": blindly("counted", 4),
      "symbolic search": method((arena, { ideal }, check) =>
        searchSymbolically(arena, ideal, { near: -1, secrets: [] }, (gains) =>
          gains.establish(kinds, (claim) => check(plainer(arena, ideal.symbols, claim))),
        ),
      ),
    });
  },
};
