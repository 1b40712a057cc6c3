import * as assert from "uvu/assert";
import { findAttack } from "../../../dist/analysis/attacks/attack.js";
import { runProtocol } from "../../../dist/analysis/runs/run.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { unattended } from "../../../dist/system/control.js";
import { compileText } from "../../support/programs.js";

export const large = "2^61-1";
export const order = 2n ** 61n - 1n;

/** Lets a test write m[x] for m["x"] inside a function. `m[$x]` is the parameter. */
export const quoted = (text) => text.replace(/\[([a-z]\w*)\]/g, '["$1"]').replaceAll("$", "");

/** What `prelude run` makes of an attack's options. */
export function rerun(program, words) {
  const given = (flag) => words.filter((_, index) => words[index - 1] === flag);
  const request = {
    corrupt: given("--corrupt")[0].split(",").map(Number),
    tamper: given("--tamper"),
    set: given("--set"),
    seed: Number(given("--seed")[0] ?? 0),
  };
  return runProtocol(program, entryProtocol(program), request, unattended);
}

/** Any attack that is found must give, from its options, the run that it shows. */
export function attackOn(text, corrupt, field = large) {
  const program = compileText(quoted(text), field);
  const attack = findAttack(entryProtocol(program), corrupt, unattended);
  if (!attack) return undefined;
  const { steps } = rerun(program, attack.options);
  if (steps.total === attack.steps.items.length) assert.equal(attack.steps, steps);
  assert.equal(JSON.parse(JSON.stringify(attack)), attack);
  return { ...attack, program };
}
