import { type Formula, Op, type Term, type Terms, arityOf } from "../../language/overture/terms.js";
import type { Budget } from "../../algebra/budget.js";
import { Expansion } from "../../algebra/expansion.js";
import type { Outcome, SolvedForm } from "../algebra/solved-form.js";
import { BitEquations } from "../algebra/bit-equations.js";
import { Conditions, isEquation } from "../algebra/conditions.js";
import { refutes } from "../simulation/evaluate.js";
import { orByExhaustion } from "../simulation/exhaustion.js";
import { PolynomialRing, keyOf, one } from "../../algebra/polynomial.js";
import { Circuit, type Literal, type Node, high, low, nodeOf, not } from "./circuit.js";
import type { Pattern } from "./sat.js";
import { Sweeping } from "./sweeping.js";

/** A field value as a function of a few nodes. Entry i is its value at the bits of i. */
interface Table {
  readonly nodes: readonly Node[];
  readonly values: readonly bigint[];
}

const mostNodes = 10;

/** A product of bits keeps its factors in view up to here, so that a sum of such products can be seen to be a bit. */
const mostFactors = 3;

const stepsPerConstraint = 200;

/**
 * Decides a query about bits in a larger field, such as gates written a + b − 2ab, as a Boolean circuit. An equation
 * that is no function of a few bits, nor a sum of many, may be true or false freely, so a proof stands, and a witness is checked.
 */
export function decideAsBits(form: SolvedForm, budget: Budget): Outcome {
  const bits = bitInputsOf(form, budget);
  if (bits.size === 0) return undefined;
  const gates = new BitGates(form, bits, budget);
  const refuted = gates.circuit.all([
    not(gates.literalOf(form.goal)),
    ...form.constraints.map((one) => gates.literalOf(one)),
  ]);
  const search = (): Pattern | "impossible" | undefined => {
    const sweeping = new Sweeping(gates.circuit, refuted, budget);
    return sweeping.sweep([]) ?? sweeping.finish();
  };
  const finding = orByExhaustion(gates.circuit, refuted, budget, search, (found) => found);
  if (finding === "impossible") return "valid";
  const inputs = finding && form.inputs.map((_, input) => (finding.get(input) ? 1n : 0n));
  return inputs && refutes(form, inputs) ? inputs : undefined;
}

/** Those for which a constraint says x² = x, in any arrangement. */
function bitInputsOf({ terms, constraints }: SolvedForm, budget: Budget): Set<number> {
  const ring = new PolynomialRing(terms.field, budget);
  const conditions = new Conditions(ring, terms, new Expansion(ring, terms));
  const bits = new Set<number>();
  for (const constraint of constraints) {
    const condition = budget.attempt(() => conditions.allOf([constraint]), stepsPerConstraint);
    if (condition === undefined || !isEquation(condition)) continue;
    const [input] = ring.indeterminatesOf(condition.polynomial);
    const square = ring.multiply(ring.variable(input), ring.subtract(ring.variable(input), one));
    if (keyOf(ring.monic(condition.polynomial)) === keyOf(ring.monic(square))) bits.add(input);
  }
  return bits;
}

class BitGates {
  readonly circuit = new Circuit();
  private readonly terms: Terms;
  private readonly equations: BitEquations;
  private readonly tables = new Map<Term, Table | undefined>();
  private readonly literals = new Map<Formula, Literal>();
  /** The table that each gate was made from. */
  private readonly origins = new Map<Node, Table>();

  constructor(
    private readonly form: SolvedForm,
    private readonly bits: ReadonlySet<number>,
    private readonly budget: Budget,
  ) {
    this.terms = form.terms;
    const leafOf = (term: Term): Table | undefined => {
      const table = this.tables.get(term);
      return table && table.nodes.length <= 1 ? table : undefined;
    };
    this.equations = new BitEquations(form.terms, this.circuit, leafOf, budget);
  }

  literalOf(formula: Formula): Literal {
    const { terms, tables, literals } = this;
    for (const term of terms.reachable([formula], (other) => tables.has(other) || literals.has(other))) {
      const op = terms.op(term);
      if (op === Op.True || op === Op.Not || op >= Op.Equal) literals.set(term, this.translate(term));
      else tables.set(term, this.tabulate(term));
    }
    return literals.get(formula)!;
  }

  private translate(formula: Formula): Literal {
    const { terms, circuit } = this;
    const op = terms.op(formula);
    if (op === Op.True) return high;
    if (op === Op.Equal) {
      const table = this.combine(formula, (left, right) => (left === right ? 1n : 0n));
      if (table) return this.gatesFor(table);
      return this.equations.literalOf(formula) ?? circuit.input(this.form.inputs.length + formula);
    }
    const left = this.literals.get(terms.left(formula))!;
    if (op === Op.Not) return not(left);
    const right = this.literals.get(terms.right(formula))!;
    if (op === Op.And) return circuit.and(left, right);
    if (op === Op.Iff) return not(circuit.xor(left, right));
    return circuit.or(op === Op.Implies ? not(left) : left, right);
  }

  private tabulate(term: Term): Table | undefined {
    const { terms } = this;
    const { field } = terms;
    const op = terms.op(term);
    if (op === Op.Constant) return { nodes: [], values: [terms.constantOf(term)] };
    if (op === Op.Variable) {
      const input = terms.variableOf(term);
      return this.bits.has(input) ? tableOf(this.circuit.input(input)) : undefined;
    }
    const table = this.combine(term, (left, right) => {
      if (op === Op.Add) return field.add(left, right);
      if (op === Op.Subtract) return field.subtract(left, right);
      return op === Op.Multiply ? field.multiply(left, right) : field.negate(left);
    });
    const staysInView = !table || table.nodes.length <= (op === Op.Multiply ? mostFactors : 1);
    if (staysInView || table.values.some((value) => value > 1n)) return table;
    const literal = this.gatesFor(table);
    const values = literal & 1 ? table.values.map((value) => 1n - value) : table.values;
    if (table.nodes.every((node) => node < nodeOf(literal)))
      this.origins.set(nodeOf(literal), { ...table, values });
    return tableOf(literal);
  }

  /** A node that the others determine is computed from them, or the table would have rows that cannot occur. */
  private combine(term: Term, operate: (left: bigint, right: bigint) => bigint): Table | undefined {
    const { terms, origins } = this;
    const left = this.tables.get(terms.left(term));
    const right = arityOf(terms.op(term)) === 1 ? left : this.tables.get(terms.right(term));
    if (!left || !right) return undefined;
    const all = [...new Set([...left.nodes, ...right.nodes])].sort((first, second) => first - second);
    const nodes = all.filter((node) => !origins.get(node)?.nodes.every((other) => all.includes(other)));
    if (nodes.length > mostNodes) return undefined;
    this.budget.spend((4 * all.length + 8) << nodes.length);
    const values = Array.from({ length: 1 << nodes.length }, (_, row) => {
      const bitOf = (node: Node): number =>
        nodes.includes(node) ? (row >> nodes.indexOf(node)) & 1 : Number(valueOf(origins.get(node)!));
      const valueOf = (table: Table): bigint =>
        table.values[table.nodes.reduce((entry, node, place) => entry | (bitOf(node) << place), 0)];
      return operate(valueOf(left), valueOf(right));
    });
    return { nodes, values };
  }

  /** Of a table of bits. */
  private gatesFor({ nodes, values }: Table): Literal {
    const { circuit } = this;
    let literals = values.map((value) => (value === 1n ? high : low));
    for (const node of nodes) {
      literals = Array.from({ length: literals.length / 2 }, (_, at) => {
        const [without, withNode] = [literals[2 * at], literals[2 * at + 1]];
        return circuit.xor(without, circuit.and(2 * node, circuit.xor(without, withNode)));
      });
    }
    return literals[0];
  }
}

function tableOf(literal: Literal): Table {
  const values = literal & 1 ? [1n, 0n] : [0n, 1n];
  return literal > high ? { nodes: [nodeOf(literal)], values } : { nodes: [], values: [values[0]] };
}
