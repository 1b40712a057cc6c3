// The exact distance between real and ideal under `malicious`: the best adversary against the best simulator.
import loadHighs from "highs";
import { idealInputsOf, idealOutcomes, outputsOf } from "./ideal.js";
import { TooLarge } from "./runs.js";
import { Transcripts } from "./transcripts.js";
import { ownerOf, targetsOf, variablesIn } from "./tree.js";

const highs = await loadHighs();
const mostRows = 6000;
const mostRemembered = 20_000;
const solved = new Map();

/** How far the solver's floating point may be off. */
export const tolerance = 1e-6;

/**
 * The simulator is a flow down the tree. At a node it is `waiting`, or has given the ideal some inputs and got an answer:
 * `told` has a variable for each such pair, the chance of coming here given that answer. Flow may be lost, which
 * stands for a transcript that no real run has.
 */
class Program {
  rows = [];
  variables = 0;

  /** `calls[x]` maps honest inputs to the ideal's results, `{ answer, outputs, chance }`. `totals` counts their runs. */
  constructor(calls, totals, p) {
    Object.assign(this, { calls, totals, p });
    this.useful = new Map();
  }

  variable() {
    return `v${this.variables++}`;
  }

  /** The sum of `more` is at least the sum of `less`, plus a constant. */
  atLeast(more, less, constant = 0) {
    if (
      this.rows.push(`${more.join(" + ")}${less.map((term) => ` - ${term}`).join("")} >= ${constant}`) >
      mostRows
    )
      throw new TooLarge();
  }

  /** The ideal's results that match an outcome of a leaf, as `[call and answer, chance]`. */
  matches({ delivered }, outcome) {
    const range = this.p ** delivered;
    const chances = new Map();
    this.calls.forEach((call, x) => {
      for (const { answer, outputs, chance } of call.get(Math.floor(outcome / range)) ?? []) {
        const pair = answer * this.calls.length + x;
        if (outputs % range === outcome % range) chances.set(pair, (chances.get(pair) ?? 0) + chance);
      }
    });
    return [...chances];
  }

  /** The calls and answers with which some leaf below can be matched. */
  pairsBelow(node) {
    if (!this.useful.has(node)) {
      const pairsOf = ([part]) =>
        node.kind === "leaf" ? this.matches(node, part).map(([pair]) => pair) : this.pairsBelow(part);
      this.useful.set(node, [...new Set(node.parts.flatMap(pairsOf))]);
    }
    return this.useful.get(node);
  }

  /** Each of these gives, by honest inputs, variables whose sum bounds what the node is worth to the adversary. */
  leaf(node, weight, told) {
    const worth = new Map();
    for (const [outcome, count] of node.parts) {
      const honest = Math.floor(outcome / this.p ** node.delivered);
      const excess = this.variable();
      const ideal = this.matches(node, outcome).map(([pair, chance]) => `${chance} ${told.get(pair)}`);
      this.atLeast([excess, ...ideal], [], (weight * count) / this.totals.get(honest));
      worth.set(honest, [...(worth.get(honest) ?? []), excess]);
    }
    return worth;
  }

  send(node, weight, waiting, told) {
    const worth = new Map();
    for (const [child, factor] of node.parts) {
      for (const [honest, sum] of this.receive(child, weight * factor, waiting, told)) {
        if (!worth.has(honest)) worth.set(honest, [this.variable()]);
        this.atLeast(worth.get(honest), sum);
      }
    }
    return worth;
  }

  /** The simulator may call the ideal just before it speaks, or at the end. No other moment is better. */
  receive(node, weight, waiting, told) {
    const called = this.calls.map(() => this.variable());
    const spent = [...called];
    const shares = new Map(this.pairsBelow(node).map((pair) => [pair, []]));
    const worth = new Map();
    for (const [child, factor] of node.kind === "receive" ? node.parts : [[node, 1]]) {
      const own = new Map(this.pairsBelow(child).map((pair) => [pair, this.variable()]));
      for (const [pair, share] of own) shares.get(pair).push(share);
      if (child.kind === "send") spent.push(this.variable());
      const below =
        child.kind === "send"
          ? this.send(child, weight * factor, spent.at(-1), own)
          : this.leaf(child, weight * factor, own);
      for (const [honest, sum] of below) worth.set(honest, [...(worth.get(honest) ?? []), ...sum]);
    }
    this.atLeast([waiting], spent);
    for (const [pair, parts] of shares)
      this.atLeast([called[pair % called.length], ...(told.has(pair) ? [told.get(pair)] : [])], parts);
    return worth;
  }

  solve([root, weight]) {
    for (const sum of this.receive(root, weight, "all", new Map()).values()) this.atLeast(["worst"], sum);
    const text = `Minimize\n worst\nSubject To\n ${this.rows.join("\n ")}\n all = 1\nEnd\n`;
    if (!solved.has(text)) {
      if (solved.size === mostRemembered) solved.clear();
      const { Status, ObjectiveValue } = highs.solve(text, { output_flag: false });
      if (Status !== "Optimal") throw new Error(`The linear program is ${Status}.`);
      solved.set(text, ObjectiveValue < tolerance ? 0 : ObjectiveValue);
    }
    return solved.get(text);
  }
}

/** What the ideal does for each input of the coalition. With honest inputs that the precondition then forbids, nothing. */
function callsOf(runs, ownInputs, honestInputs, honestIds, honestOutputs, ownOutputs) {
  const outcomesOf = idealOutcomes(runs, [...honestOutputs, ...ownOutputs]);
  const range = runs.p ** honestOutputs.length;
  const ownIds = runs.classesOf(ownInputs).ids;
  const calls = new Map();
  for (const group of runs.groupsOf([...ownInputs, ...honestInputs])) {
    const { counts, total } = outcomesOf(group);
    const results = [...counts]
      .sort(([a], [b]) => a - b)
      .map(([key, count]) => ({
        answer: Math.floor(key / range),
        outputs: key % range,
        chance: count / total,
      }));
    if (!calls.has(ownIds[group[0]])) calls.set(ownIds[group[0]], new Map());
    calls.get(ownIds[group[0]]).set(honestIds[group[0]], results);
  }
  return [...new Map([...calls.values()].map((call) => [JSON.stringify([...call]), call])).values()];
}

/** For a protocol with no blocker. Throws `TooLarge`. */
export function exactAdvantage(runs, corrupt, mostSteps = 2 ** 24) {
  const { tree } = runs;
  const isOwn = (variable) => corrupt.includes(ownerOf(variable));
  const isSeen = (variable) => isOwn(variable) || ownerOf(variable) === undefined;
  const [inputs, outputs, order] = [idealInputsOf(runs), outputsOf(runs), targetsOf(tree)];
  const honestInputs = inputs.filter((input) => !isOwn(input));
  const honestIds = runs.classesOf(honestInputs).ids;
  const honestOutputs = outputs
    .filter((output) => !isOwn(output))
    .sort((a, b) => order.indexOf(a) - order.indexOf(b));
  const calls = callsOf(
    runs,
    inputs.filter(isOwn),
    honestInputs,
    honestIds,
    honestOutputs,
    outputs.filter(isOwn),
  );

  // The honest clients never meet an input of the coalition that the precondition does not mention.
  const tied = variablesIn(tree.pre);
  const idle = runs.inputs.filter((input) => isOwn(input) && !tied.has(input));
  const relevant = runs.matching(Object.fromEntries(idle.map((input) => [input, 0])));
  const transcripts = new Transcripts(runs, corrupt, honestIds, honestOutputs, mostSteps);
  const [firstViews, roots] = [runs.classesOf(runs.inputs.filter(isSeen)).ids, new Set()];
  let worst = 0;
  for (const group of runs.groupsOf(inputs.filter(isSeen), relevant)) {
    const [totals, views] = [new Map(), new Map()];
    for (const run of group) {
      totals.set(honestIds[run], (totals.get(honestIds[run]) ?? 0) + 1);
      if (!views.get(firstViews[run])?.push(run)) views.set(firstViews[run], [run]);
    }
    const root = transcripts.join(
      "receive",
      [...views.values()].map((alike) => transcripts.from(0, alike)),
    );
    if (!roots.has(root[0])) worst = Math.max(worst, new Program(calls, totals, runs.p).solve(root));
    roots.add(root[0]);
  }
  return worst;
}
