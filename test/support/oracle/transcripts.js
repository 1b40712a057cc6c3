// The tree of all transcripts between a coalition that sends what it likes and the honest clients.
//
// A node is `{ id, kind, parts }`. The parts of a `send` or a `receive` are `[node, weight]`. Those of a `leaf` are
// `[outcome, weight]`, where an outcome numbers the honest inputs and the values of the `delivered` outputs.
// Weights count runs, in lowest terms, so that nodes which differ by a factor are one. A simulator gains nothing by
// treating such nodes differently, since the distance is convex in what it does.
import { TooLarge } from "./runs.js";
import { alternativesOf } from "./tampering.js";
import { ownerOf, variablesIn } from "./tree.js";

const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

export class Transcripts {
  nodes = new Map();

  /** `honestIds` numbers each run's honest inputs. `outputs` are the honest ones, in program order. */
  constructor(runs, corrupt, honestIds, outputs, mostSteps) {
    Object.assign(this, { runs, honestIds, outputs, stepsLeft: mostSteps, p: runs.p, width: runs.width });
    this.cells = runs.cells.slice();
    this.isCorrupt = (client) => corrupt.includes(client);
    this.outputColumns = outputs.map((output) => runs.columns.get(output));
    this.steps = this.plan();
  }

  /** What the honest clients do, and the messages to them that matter. */
  plan() {
    const needed = new Set(this.outputs);
    const steps = [];
    let delivered = this.outputs.length;
    for (const command of this.runs.tree.commands.toReversed()) {
      if (this.outputs.includes(command.target)) delivered--;
      const step = command.kind !== "hint" && this.stepOf(command, needed);
      if (!step) continue;
      variablesIn(step.terms, needed);
      const evaluators = step.terms.map((term) => this.runs.evaluator(term));
      steps.unshift({ ...step, evaluators, delivered, column: this.runs.columns.get(command.target) });
    }
    return steps;
  }

  /** A step has an alternative, in `terms`, for each thing that the coalition may send. */
  stepOf(command, needed) {
    const { kind, target, client, terms } = command;
    const isSent = this.isCorrupt(client);
    if (kind === "assert") return !isSent && { isCheck: true, terms: [["==", ...terms]] };
    const isSeen = !isSent && (ownerOf(target) === undefined || this.isCorrupt(ownerOf(target)));
    return (
      (isSeen || needed.has(target)) && { isSeen, terms: alternativesOf(command, this.isCorrupt, this.p) }
    );
  }

  /** Gives `[node, weight]`. */
  intern(kind, weights, delivered) {
    const parts = [...weights];
    if (kind !== "leaf" && parts.length === 1) return parts[0];
    const factor = parts.reduce((common, [, weight]) => gcd(weight, common), 0);
    parts.sort(([a], [b]) => (a.id ?? a) - (b.id ?? b));
    let key = kind === "leaf" ? `leaf ${delivered}` : kind;
    for (const part of parts) key += `,${part[0].id ?? part[0]}:${(part[1] /= factor)}`;
    if (!this.nodes.has(key)) this.nodes.set(key, { id: this.nodes.size, kind, parts, delivered });
    return [this.nodes.get(key), factor];
  }

  /** Steps of one kind that follow each other are one step. */
  join(kind, children) {
    if (children.length === 1) return children[0];
    const weights = new Map();
    for (const [child, weight] of children)
      for (const [node, factor] of child.kind === kind ? child.parts : [[child, 1]])
        weights.set(node, weight * factor + (kind === "receive" ? (weights.get(node) ?? 0) : 0));
    return this.intern(kind, weights);
  }

  leaf(group, delivered) {
    const { cells, width, p, outputColumns, honestIds } = this;
    const weights = new Map();
    for (const run of group) {
      let outcome = honestIds[run];
      for (let index = delivered; index-- > 0;)
        outcome = outcome * p + cells[run * width + outputColumns[index]];
      weights.set(outcome, (weights.get(outcome) ?? 0) + 1);
    }
    return this.intern("leaf", weights, delivered);
  }

  /** The runs of `group` look the same to the coalition before step `index`. */
  from(index, group) {
    if ((this.stepsLeft -= group.length + 8) < 0) throw new TooLarge();
    if (index === this.steps.length) return this.leaf(group, this.outputs.length);
    const step = this.steps[index];
    return this.join(
      "send",
      step.evaluators.map((evaluate) => this.after(index, step, evaluate, group)),
    );
  }

  after(index, { isCheck, isSeen, column, delivered }, evaluate, group) {
    const { cells, width } = this;
    const byValue = [];
    for (const run of group) {
      const value = evaluate(cells, run * width);
      if (!isCheck) cells[run * width + column] = value;
      if (isCheck || isSeen) (byValue[value] ??= []).push(run);
    }
    if (!isCheck && !isSeen) return this.from(index + 1, group);
    const children = [];
    byValue.forEach((alike, value) =>
      children.push(isCheck && value === 0 ? this.leaf(alike, delivered) : this.from(index + 1, alike)),
    );
    return this.join("receive", children);
  }
}
