// `gradual-release`, `passive` and `semi-honest`, read literally, over the table of every run.
import { idealInputsOf, leaksOf, outputsOf } from "./ideal.js";
import { letterOf, ownerOf } from "./tree.js";

/** What must stay hidden, what the coalition sees, and what it is given. */
export function setsOf(runs, { property, view = "full", corrupt }) {
  const isOwn = (variable) => corrupt.includes(ownerOf(variable));
  const every = (letters) => runs.variables.filter((variable) => letters.includes(letterOf(variable)));
  const own = (letters) => every(letters).filter(isOwn);
  if (property === "semi-honest") {
    const declared = [...idealInputsOf(runs), ...outputsOf(runs)];
    const isGiven = (variable) => isOwn(variable) || letterOf(variable) === "p";
    return {
      secrets: declared.filter((variable) => !isGiven(variable)),
      seen: [...own("mr"), ...every("p")],
      given: [...declared.filter(isGiven), ...leaksOf(runs)],
    };
  }
  const secrets = every("s").filter((variable) => !isOwn(variable));
  if (property === "gradual-release") {
    const handed = own("o").filter((output) => runs.inputs.includes(output));
    return { secrets, seen: [...own(view === "full" ? "mrs" : "m"), ...handed], given: [] };
  }
  if (view === "full") return { secrets, seen: [...own("mr"), ...every("p")], given: own("so") };
  const sender = (variable) => runs.tree.commands.find(({ target }) => target === variable)?.client;
  const seen = [...own("m"), ...every("p")].filter((variable) => !corrupt.includes(sender(variable)));
  return { secrets, seen, given: [...own("s"), ...every("o")] };
}

/** P(secrets, seen, given)·P(given) = P(secrets, given)·P(seen, given), in every run. */
export function isIndependent(runs, { secrets, seen, given }) {
  const neither = runs.classesOf(given);
  const [left, right] = [runs.classesOf(secrets, neither), runs.classesOf(seen, neither)];
  const [all, leftAlike, rightAlike, bothAlike] = [neither, left, right, runs.classesOf(secrets, right)].map(
    ({ ids, size }) => {
      const counts = new Int32Array(size);
      for (let run = 0; run < ids.length; run++) counts[ids[run]]++;
      return (run) => counts[ids[run]];
    },
  );
  for (let run = 0; run < runs.count; run++)
    if (bothAlike(run) * all(run) !== leftAlike(run) * rightAlike(run)) return false;
  return true;
}

/** A fraction as the product prints it: `0`, `2/9`, or `1/3^4`. */
export function fractionOf(text) {
  const [numerator, base = 1, exponent = 1] = text.split(/[/^]/).map(Number);
  return numerator / base ** exponent;
}

/** What is wrong with a witness of a leak, if anything. */
export function faultInWitness(runs, { given, view, cases }, sets) {
  const known = (valuation) => Object.entries(valuation).filter(([name]) => runs.columns.has(name));
  const isWithin = (valuation, variables) => known(valuation).every(([name]) => variables.includes(name));
  const covers = (valuation, variables) =>
    variables.every((name) => !runs.columns.has(name) || name in valuation);
  const leaks = (runs.tree.ideal ?? []).filter(({ target }) => letterOf(target) === "p" && target in given);
  const plain = sets.given.filter((term) => !leaksOf(runs).includes(term));
  if (!isWithin(given, sets.given) || !covers(given, plain)) return "it is given the wrong variables";
  if (!isWithin(view, [...sets.seen, ...sets.given])) return "its view is not the coalition's";
  const told = leaks.map(({ target, value }) => [runs.valuesOf(value), Number(given[target])]);
  const countOf = (...valuations) =>
    runs
      .matching(Object.fromEntries(valuations.flatMap(known)))
      .filter((run) => told.every(([values, value]) => values[run] === value)).length;
  const chances = [];
  for (const { secrets, probability, inputs } of cases) {
    if (!isWithin(secrets, sets.secrets)) return "it has the wrong secrets";
    const [count, total] = [countOf(given, secrets, view), countOf(given, secrets)];
    const isExact = known(view).length === Object.keys(view).length;
    if (total === 0 || (isExact && Math.abs(count / total - fractionOf(probability)) > 1e-12))
      return `${probability} should be ${count}/${total}`;
    if (countOf(given, secrets, count > 0 ? view : {}, inputs) === 0) return "its inputs are not such a run";
    chances.push(count / total);
  }
  return chances[0] === chances[1] ? "its probabilities are equal" : undefined;
}
