// `integrity`: how often the best adversary changes what an honest client outputs, reveals or sends to it.
import { TooLarge } from "./runs.js";
import { choicesOf, letterOf, ownerOf, rowsOf, select, valueOf } from "./tree.js";

/** The values that a command's target may get, one term for each thing that the coalition can do. */
export function alternativesOf(command, isCorrupt, p) {
  const { kind, target, client } = command;
  const isOwn = isCorrupt(ownerOf(target));
  if (!isCorrupt(client)) return kind === "transfer" && isOwn ? rowsOf(command) : [valueOf(command)];
  if (isOwn) return [valueOf(command)];
  const values = [...Array(p).keys()];
  if (kind === "assign") return values;
  const tables = rowsOf(command).reduce(
    (some) => some.flatMap((rows) => values.map((v) => [...rows, v])),
    [[]],
  );
  return tables.map((rows) => select(choicesOf(command), rows));
}

/** The share of the runs in which it does so before any abort. It chooses each message from all that it has seen. */
export function bestTampering(runs, corrupt, mostSteps = 2 ** 20) {
  const { tree, width, p, cells: honest } = runs;
  const cells = honest.slice();
  const isCorrupt = (client) => corrupt.includes(client);
  const isSeen = (variable) => ownerOf(variable) === undefined || isCorrupt(ownerOf(variable));
  const steps = tree.commands
    .filter(({ kind, client }) => kind !== "hint" && !(kind === "assert" && isCorrupt(client)))
    .map((command) => {
      const { target, client, terms } = command;
      const alternatives = target ? alternativesOf(command, isCorrupt, p) : [["==", ...terms]];
      const isShown = target && !isCorrupt(client) && isSeen(target);
      const matters = isShown || (target && !isCorrupt(client) && letterOf(target) === "o");
      const evaluators = alternatives.map((term) => runs.evaluator(term));
      return { evaluators, isShown, matters, column: runs.columns.get(target) };
    });

  function winsAfter(index, evaluate, group) {
    const { isShown, matters, column } = steps[index];
    const alike = [];
    let wins = 0;
    for (const run of group) {
      const value = evaluate(cells, run * width);
      if (column !== undefined) cells[run * width + column] = value;
      if (matters && value !== honest[run * width + column]) wins++;
      else if (column !== undefined || value === 1) (alike[isShown ? value : 0] ??= []).push(run);
    }
    return alike.reduce((sum, part) => sum + winsFrom(index + 1, part), wins);
  }

  function winsFrom(index, group) {
    if ((mostSteps -= group.length) < 0) throw new TooLarge();
    if (index === steps.length) return 0;
    return Math.max(...steps[index].evaluators.map((evaluate) => winsAfter(index, evaluate, group)));
  }

  return (
    runs.groupsOf(runs.inputs.filter(isSeen)).reduce((sum, group) => sum + winsFrom(0, group), 0) / runs.count
  );
}
