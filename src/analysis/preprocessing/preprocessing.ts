import type { Protocol } from "../../language/overture/protocol.js";
import { TermValues } from "../../language/overture/term-values.js";
import { type Formula, Op, type Term, type Terms, arityOf } from "../../language/overture/terms.js";
import type { Variable, VariableKind } from "../../language/overture/variables.js";
import { type Control, unattended } from "../../system/control.js";
import { solveEquations } from "./equations.js";

/** Undefined inputs that constraints tie together. Different groups are independent. */
export interface LinkedGroup {
  readonly variables: readonly Variable[];
  /** They mention these variables alone. */
  readonly constraints: readonly Formula[];
}

/**
 * A precondition in solved form. The runs correspond one to one with the values of the undefined inputs that meet the
 * groups' constraints.
 */
export interface Preprocessing {
  /** Each mentions only undefined inputs, and those defined before it. */
  readonly definitions: ReadonlyMap<Variable, Term>;
  readonly groups: readonly LinkedGroup[];
  /** Solving met a plain contradiction. Without one, a group may still have no solution. */
  readonly contradictory: boolean;
  groupOf(variable: Variable): LinkedGroup | undefined;
  /** An input that is neither defined nor linked. Secrets count. */
  isUniform(variable: Variable): boolean;
}

type Ranks = Partial<Record<VariableKind, number>>;

const neverSecrets: Ranks = { message: 0, reveal: 0, output: 0, random: 1 };
const anyInput: Ranks = { ...neverSecrets, secret: 2 };
/** Defining a variable that a constraint mentions links all that it is made of, so that comes last. */
const constrainedRank = 3;

function asEquation(terms: Terms, formula: Formula): Formula | undefined {
  if (terms.op(formula) === Op.Equal) return formula;
  const negated = terms.left(formula);
  if (!terms.field.isBinary || terms.op(formula) !== Op.Not || terms.op(negated) !== Op.Equal)
    return undefined;
  const opposite = terms.make(Op.Subtract, terms.constant(1n), terms.right(negated));
  return terms.make(Op.Equal, terms.left(negated), opposite);
}

/** Constraints without a variable are in no group: they come back as `closed`. */
export function link(
  terms: Terms,
  constraints: readonly Formula[],
): { groups: LinkedGroup[]; closed: Formula[] } {
  const parents = new Map<Variable, Variable>();
  const rootOf = (variable: Variable): Variable => {
    let root = variable;
    while (parents.get(root) !== root) {
      parents.set(root, parents.get(parents.get(root)!)!);
      root = parents.get(root)!;
    }
    return root;
  };
  const someVariable = new Map<Term, Variable | undefined>();
  for (const term of terms.reachable(constraints)) {
    const arity = arityOf(terms.op(term));
    if (terms.op(term) === Op.Variable) {
      parents.set(terms.variableOf(term), terms.variableOf(term));
      someVariable.set(term, terms.variableOf(term));
    } else if (arity > 0) {
      const left = someVariable.get(terms.left(term));
      const right = arity === 2 ? someVariable.get(terms.right(term)) : undefined;
      if (left !== undefined && right !== undefined) parents.set(rootOf(right), rootOf(left));
      someVariable.set(term, left ?? right);
    }
  }
  const groups = new Map<Variable, { variables: Variable[]; constraints: Formula[] }>();
  for (const variable of [...parents.keys()].sort((a, b) => a - b)) {
    const root = rootOf(variable);
    if (!groups.has(root)) groups.set(root, { variables: [], constraints: [] });
    groups.get(root)!.variables.push(variable);
  }
  const closed: Formula[] = [];
  for (const constraint of constraints) {
    const variable = someVariable.get(constraint);
    (variable === undefined ? closed : groups.get(rootOf(variable))!.constraints).push(constraint);
  }
  return { groups: [...groups.values()], closed };
}

function withoutDefined(
  terms: Terms,
  formulas: Formula[],
  definitions: ReadonlyMap<Variable, Term>,
): Formula[] {
  if (formulas.length === 0) return formulas;
  const done = new Map<Term, Term>();
  const expanded = new Map<Variable, Term>();
  const expand = (term: Term): Term => terms.substitute(term, (variable) => expanded.get(variable), done);
  for (const [variable, value] of definitions) expanded.set(variable, expand(value));
  return formulas.map(expand);
}

function solve(
  protocol: Protocol,
  formula: Formula | undefined,
  ranks: Ranks,
  control: Control,
): Preprocessing {
  const { terms, variables, assignedAt } = protocol;
  const equations: Formula[] = [];
  const others: Formula[] = [];
  for (const conjunct of formula === undefined ? [] : terms.conjuncts(formula)) {
    const equation = asEquation(terms, conjunct);
    if (equation === undefined) others.push(conjunct);
    else equations.push(equation);
  }
  const constrained = new Set(terms.variablesIn(terms.all(others)));
  const rankOf = (variable: Variable): number | undefined => {
    const rank = ranks[variables.kinds[variable]];
    return rank !== undefined && constrained.has(variable) ? rank + constrainedRank : rank;
  };
  const { definitions, unsolved } = solveEquations(terms, equations, rankOf, control);
  const { groups, closed } = link(terms, withoutDefined(terms, [...unsolved, ...others], definitions));
  const groupsByVariable = new Map(
    groups.flatMap((group) => group.variables.map((variable) => [variable, group])),
  );
  const constants = new TermValues(terms, () => 0n);
  return {
    definitions,
    groups,
    contradictory: closed.some((constraint) => !constants.holds(constraint)),
    groupOf: (variable) => groupsByVariable.get(variable),
    isUniform: (variable) =>
      assignedAt[variable] < 0 && !definitions.has(variable) && !groupsByVariable.has(variable),
  };
}

const preprocessings = new WeakMap<Protocol, Preprocessing>();
const parametrisations = new WeakMap<Protocol, Preprocessing>();

/** The solved form in which no secret is defined. Security rests on this one. */
export function preprocessingOf(protocol: Protocol, control: Control = unattended): Preprocessing {
  if (!preprocessings.has(protocol))
    preprocessings.set(protocol, solve(protocol, protocol.precondition?.formula, neverSecrets, control));
  return preprocessings.get(protocol)!;
}

/** A solved form in which secrets may be defined too. It describes the same runs with fewer constraints. */
export function parametrisationOf(protocol: Protocol, control: Control): Preprocessing {
  const preprocessing = preprocessingOf(protocol, control);
  if (preprocessing.groups.length === 0) return preprocessing;
  if (!parametrisations.has(protocol))
    parametrisations.set(protocol, solve(protocol, protocol.precondition?.formula, anyInput, control));
  return parametrisations.get(protocol)!;
}

/** The same, with some inputs replaced by their values: it neither defines nor links those. */
export function parametrisationGiven(
  protocol: Protocol,
  chosen: ReadonlyMap<Variable, bigint>,
  control: Control,
): Preprocessing {
  const { terms, precondition } = protocol;
  const formula =
    precondition &&
    terms.substitute(precondition.formula, (variable) =>
      chosen.has(variable) ? terms.constant(chosen.get(variable)!) : undefined,
    );
  return solve(protocol, formula, anyInput, control);
}
