// Cuts a tree down while it keeps showing a fault.
import { inputsOf, ownerOf, valueOf } from "../oracle/tree.js";
import { placesIn, placesInCommands, placesInIdeal, renamed } from "./mutations.js";
import { runsOf } from "./trees.js";

function* smallerThan(tree) {
  const { commands, pre, ideal } = tree;
  const replaced = (some, variable, term) =>
    renamed(some, (other) => (other === variable ? term : undefined));
  if (ideal) yield { ...tree, ideal: undefined };
  for (const [index, command] of [...commands.entries()].reverse()) {
    const kept = ideal?.filter(({ target }) => target !== command.target);
    const rest = { ...tree, commands: commands.toSpliced(index, 1), ideal: kept };
    yield replaced(rest, command.target, 0);
    if (command.target) yield* [replaced(rest, command.target, valueOf(command)), rest];
  }
  for (const index of pre.keys()) yield { ...tree, pre: pre.toSpliced(index, 1) };
  for (const index of ideal?.keys() ?? []) yield { ...tree, ideal: ideal.toSpliced(index, 1) };
  const inputs = inputsOf(tree);
  for (const [index, input] of inputs.entries())
    for (const term of [0, 1, ...inputs.slice(0, index).filter((other) => ownerOf(other) === ownerOf(input))])
      yield replaced(tree, input, term);
  const inPre = pre
    .flatMap((formula, index) => placesIn(formula, (other) => ({ ...tree, pre: pre.with(index, other) })))
    .filter(({ term }) => !["==", "NOT", "AND", "OR"].includes(term[0]));
  for (const { term, rebuild } of [...placesInCommands(tree), ...placesInIdeal(tree), ...inPre])
    if (typeof term !== "number")
      yield* [...(Array.isArray(term) && term[0] !== "bulk" ? term.slice(1) : []), 0, 1].map(rebuild);
}

/** Gives the runs of a tree from which no single step keeps `showsFault(runs)` true. */
export async function shrink(runs, showsFault) {
  for (const tree of smallerThan(runs.tree)) {
    const smaller = runsOf(tree);
    if (smaller && (await showsFault(smaller))) return shrink(smaller, showsFault);
  }
  return runs;
}
