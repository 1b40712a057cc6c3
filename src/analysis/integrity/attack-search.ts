import type { Run } from "../../language/overture/interpreter.js";
import type { Assertion, Assignment, Protocol } from "../../language/overture/protocol.js";
import { Op, type Term } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import { holdsBefore } from "../runs/adversary.js";
import { bestGuess, fewestRuns, fit } from "./fitting.js";
import type { Labelling } from "./labelling.js";
import type { Replacements, Trials } from "./trials.js";

export interface Finding {
  readonly replacements: Replacements;
  /** By seed. */
  readonly runs: readonly Run[];
  /** The seeds on which an honest output changes, and nothing aborts. */
  readonly successes: readonly number[];
}

/** How many of each are tried. */
const most = { sources: 16, substitutes: 8, knownValues: 256, repairs: 4 };

/**
 * Changes one thing that the coalition sends. If an assertion then aborts, works out what else it would have had to
 * send, and looks for that among the values that it holds.
 */
export class AttackSearch {
  private readonly protocol: Protocol;
  private runsLeft: number;
  private best: Finding | undefined;

  /** `outputs` are the commands that assign Low honest outputs. */
  constructor(
    private readonly labelling: Labelling,
    private readonly outputs: readonly number[],
    private readonly trials: Trials,
  ) {
    this.protocol = labelling.protocol;
    this.runsLeft = trials.allowance;
  }

  /** The attack that works on the most seeds. */
  find(): Finding | undefined {
    if (this.trials.honest.length === 0) return undefined;
    const sources = this.sourcesOf(this.outputs);
    const changes = sources.map((source) => this.changesOf(source));
    for (let rank = 0; changes.some((values) => rank < values.length); rank++) {
      for (const [index, { target }] of sources.entries()) {
        if (this.runsLeft <= 0 || this.best?.successes.length === this.trials.honest.length) return this.best;
        if (rank < changes[index].length) this.pursue(new Map([[target, changes[index][rank]]]));
      }
    }
    return this.best;
  }

  /** What the coalition sends that reaches these commands through Low values, nearest first. */
  private sourcesOf(ends: readonly number[]): Assignment[] {
    const { labelling, protocol } = this;
    const sources: Assignment[] = [];
    const reached = new Set(ends);
    for (const command of reached) {
      const step = protocol.commands[command];
      if (step.kind === "assign" && labelling.isSource(step)) sources.push(step);
      if (sources.length === most.sources) break;
      if (step.kind === "assign" && labelling.corrupt.has(step.client) && !step.transfer) continue;
      for (const read of labelling.flow.readsOf(command)) {
        if (protocol.assignedAt[read] >= 0 && labelling.isLow(read, command))
          reached.add(protocol.assignedAt[read]);
      }
    }
    return sources;
  }

  /** What it would send. The sender of an OT does not know the choice, so one option stands for all. */
  private usual({ value, transfer }: Assignment): Term {
    return transfer ? transfer.options[0] : value;
  }

  private knownBefore({ target }: Assignment, limit: number): Variable[] {
    const { protocol, labelling } = this;
    const known: Variable[] = [];
    for (let variable = 0; variable < protocol.variables.count && known.length < limit; variable++)
      if (holdsBefore(protocol, labelling.corrupt, variable, protocol.assignedAt[target]))
        known.push(variable);
    return known;
  }

  private changesOf(source: Assignment): Term[] {
    const { terms } = this.protocol;
    const changes = [
      terms.make(Op.Add, this.usual(source), terms.constant(1n)),
      terms.constant(0n),
      ...this.knownBefore(source, most.substitutes).map((variable) => terms.variable(variable)),
    ];
    return [...new Set(changes)].filter((change) => change !== source.value);
  }

  private run(replacements: Replacements): Run[] {
    this.runsLeft -= this.trials.honest.length;
    return this.trials.tampered(this.labelling.corrupt, replacements);
  }

  private pursue(first: Replacements): void {
    let replacements: Replacements | undefined = first;
    for (let repairs = 0; replacements && this.runsLeft > 0; repairs++) {
      const runs = this.run(replacements);
      const successes = [...runs.keys()].filter(
        (seed) =>
          changedOutputs(this.protocol, this.outputs, runs[seed], this.trials.honest[seed]).length > 0,
      );
      if (successes.length > (this.best?.successes.length ?? 0))
        this.best = { replacements, runs, successes };
      const abort = Math.min(...runs.map(({ abortedAt }) => abortedAt ?? Infinity));
      replacements =
        abort < Infinity && repairs < most.repairs ? this.repair(replacements, runs, abort) : undefined;
    }
  }

  /** One more replacement, which would get every run past the first assertion that fails. */
  private repair(replacements: Replacements, runs: readonly Run[], abort: number): Replacements | undefined {
    if (runs.length < fewestRuns) return undefined;
    const { terms, field, commands } = this.protocol;
    const { condition } = commands[abort] as Assertion;
    const gapIn = ({ values }: Run): bigint =>
      field.subtract(values.of(terms.left(condition)), values.of(terms.right(condition)));
    for (const source of this.sourcesOf([abort])) {
      if (replacements.has(source.target) || source.transfer || this.runsLeft <= 0) continue;
      const nudged = this.run(
        new Map(replacements).set(source.target, terms.make(Op.Add, source.value, terms.constant(1n))),
      );
      if (nudged.some(({ abortedAt = Infinity }) => abortedAt < abort)) continue;
      // Supposing that the gap between the assertion's sides is linear in what is sent.
      const slopes = runs.map((run, seed) => field.subtract(gapIn(run), gapIn(nudged[seed])));
      if (slopes.includes(0n)) continue;
      const offsets = runs.map((run, seed) => field.multiply(gapIn(run), field.invert(slopes[seed])));
      const wanted = runs.map(({ memory }, seed) => field.add(memory[source.target]!, offsets[seed]));
      const known = this.knownBefore(source, most.knownValues);
      const shifted = (offset: Term | undefined): Term | undefined =>
        offset === undefined ? undefined : terms.make(Op.Add, source.value, offset);
      const value =
        shifted(fit(terms, known, runs, offsets)) ??
        fit(terms, known, runs, wanted) ??
        shifted(bestGuess(terms, offsets));
      if (value !== undefined) return new Map(replacements).set(source.target, value);
    }
    return undefined;
  }
}

/** Of the outputs that these commands assign, those that differ between two runs that both finish. */
export function changedOutputs(
  { commands }: Protocol,
  outputs: readonly number[],
  run: Run,
  honest: Run,
): Variable[] {
  if (run.abortedAt !== undefined || honest.abortedAt !== undefined) return [];
  return outputs
    .map((command) => (commands[command] as Assignment).target)
    .filter((output) => run.memory[output] !== honest.memory[output]);
}
