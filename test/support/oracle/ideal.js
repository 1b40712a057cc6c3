// The ideal functionality of a tree: its inputs, its outputs, and their distribution.
import { TooLarge, evaluatorOf } from "./runs.js";
import { idealReads, isCoin, letterOf, variablesIn } from "./tree.js";

const mostCoinTosses = 2 ** 22;

/** The secrets, the preprocessed values that the ideal reads, and those that the precondition ties to such values. */
export function idealInputsOf({ tree, inputs }) {
  const found = new Set(idealReads(tree).filter((read) => letterOf(read) !== "s"));
  const conjuncts = tree.pre.map((formula) => [...variablesIn([formula])]);
  for (let size = 0; size < found.size;) {
    size = found.size;
    for (const variables of conjuncts)
      if (variables.some((variable) => found.has(variable))) variables.forEach((tied) => found.add(tied));
  }
  return inputs.filter((input) => letterOf(input) === "s" || found.has(input));
}

export const outputsOf = ({ tree, variables }) =>
  tree.ideal?.map(({ target }) => target).filter((target) => letterOf(target) !== "p") ??
  variables.filter((variable) => letterOf(variable) === "o");

export const leaksOf = ({ tree: { ideal = [] } }) =>
  ideal.filter(({ target }) => letterOf(target) === "p").map(({ value }) => value);

/** Counts the rows by the values that `evaluators` give, as the digits of a number, the first the lowest. */
function tally(evaluators, p, visit) {
  if (p ** evaluators.length > 2 ** 32) throw new TooLarge();
  const counts = new Map();
  let total = 0;
  visit((cells, start) => {
    let key = 0;
    for (let index = evaluators.length; index-- > 0;) key = key * p + evaluators[index](cells, start);
    counts.set(key, (counts.get(key) ?? 0) + 1);
    total++;
  });
  return { counts, total };
}

function realOutcomes(runs, terms) {
  const evaluators = terms.map((term) => runs.evaluator(term));
  return (group) =>
    tally(evaluators, runs.p, (add) => group.forEach((run) => add(runs.cells, run * runs.width)));
}

/** For a group of runs with the same inputs: the distribution of some of the ideal's outputs, and then its leaks. */
export function idealOutcomes(runs, outputs) {
  const { tree } = runs;
  if (!tree.ideal) return realOutcomes(runs, outputs);
  const declared = outputs.map((output) => tree.ideal.find(({ target }) => target === output).value);
  return outcomesOf(runs, [...declared, ...leaksOf(runs)]);
}

function outcomesOf(runs, terms) {
  const { p, width } = runs;
  const coins = [...variablesIn(terms)].filter(isCoin);
  const columnOf = (read) => (isCoin(read) ? width + coins.indexOf(read) : runs.columns.get(read));
  const evaluators = terms.map((term) => evaluatorOf(term, columnOf, p));
  const row = new Uint8Array(width + coins.length);
  let tossesLeft = mostCoinTosses;
  return ([run]) =>
    tally(evaluators, p, (add) => {
      if ((tossesLeft -= p ** coins.length) < 0) throw new TooLarge();
      row.set(runs.cells.subarray(run * width, (run + 1) * width));
      for (let toss = 0; toss < p ** coins.length; toss++) {
        for (let coin = 0, rest = toss; coin < coins.length; coin++, rest = (rest / p) | 0)
          row[width + coin] = rest % p;
        add(row, 0);
      }
    });
}

/** The obligation `ideal`: the groups of runs, one for each value of the inputs, whose outputs are distributed otherwise. */
export function idealFailuresOf(runs) {
  if (!runs.tree.ideal) return [];
  const outputs = outputsOf(runs);
  const [realOf, idealOf] = [
    realOutcomes(runs, [...outputs, ...leaksOf(runs)]),
    idealOutcomes(runs, outputs),
  ];
  return runs.groupsOf(idealInputsOf(runs)).filter((group) => {
    const [real, ideal] = [realOf(group), idealOf(group)];
    return [...real.counts].some(
      ([key, count]) => count * ideal.total !== ideal.counts.get(key) * real.total,
    );
  });
}
