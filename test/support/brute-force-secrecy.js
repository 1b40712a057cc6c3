// The oracle of oracle/secrecy.js, for a protocol that the product has expanded. Variables are the product's numbers.
import { Op, arityOf } from "../../dist/language/overture/terms.js";
import { Runs } from "./oracle/runs.js";
import { faultInWitness, isIndependent, setsOf } from "./oracle/secrecy.js";

const operators = new Map([
  [Op.Add, "+"],
  [Op.Subtract, "-"],
  [Op.Multiply, "*"],
  [Op.Negate, "negate"],
  [Op.Inverse, "inverse"],
  [Op.Equal, "=="],
  [Op.Not, "NOT"],
  [Op.And, "AND"],
  [Op.Or, "OR"],
]);

function treeOf({ field, terms, variables, commands, precondition }) {
  function termOf(term) {
    const op = terms.op(term);
    if (op === Op.Constant) return Number(terms.constantOf(term));
    if (op === Op.Variable) return variables.format(terms.variableOf(term));
    if (op === Op.True) return 1;
    if (!operators.has(op)) throw new Error(`The brute force does not know ${Op[op]}.`);
    return [operators.get(op), ...[terms.left(term), terms.right(term)].slice(0, arityOf(op)).map(termOf)];
  }
  function commandOf({ kind, target, client, value, condition, transfer }) {
    if (kind === "assert") return { kind, client, terms: termOf(condition).slice(1) };
    if (kind === "hint") return { kind, about: variables.format(target), terms: [termOf(value)] };
    const parts = transfer ? [...transfer.choices, ...transfer.options] : [value];
    return {
      kind: transfer ? "transfer" : kind,
      target: variables.format(target),
      client,
      terms: parts.map(termOf),
    };
  }
  const pre = precondition ? terms.conjuncts(precondition.formula).map(termOf) : [];
  return { field: Number(field.order), pre, commands: commands.map(commandOf) };
}

const mapSets = (sets, change) =>
  Object.fromEntries(Object.entries(sets).map(([key, set]) => [key, set.map(change)]));

export class BruteForce {
  constructor(protocol) {
    this.names = protocol.variables.kinds.map((_, variable) => protocol.variables.format(variable));
    this.runs = new Runs(treeOf(protocol));
    this.blocker = this.runs.blocker;
  }

  /** The honest secrets, what the coalition sees, and what it is given. */
  sets(property, view, corrupt) {
    return mapSets(setsOf(this.runs, { property, view, corrupt }), (name) => this.names.indexOf(name));
  }

  isIndependent(sets) {
    return isIndependent(
      this.runs,
      mapSets(sets, (variable) => this.names[variable]),
    );
  }

  /** What is wrong with a witness, if anything. */
  faultIn(witness, sets) {
    return faultInWitness(
      this.runs,
      witness,
      mapSets(sets, (variable) => this.names[variable]),
    );
  }
}
