import { refuse } from "../../language/diagnostics.js";
import { Op, type Term, type Terms, arityOf } from "../../language/terms.js";
import type { Variable } from "../../language/variables.js";
import { type Control, unattended } from "../../system/control.js";
import type { Query } from "../query.js";
import { type Separated, separateDefinitions } from "./definitions.js";
import { type Dialect, type Encoding, type EncodingName, encodings, encodingsFor } from "./encodings.js";

export interface SmtScript {
  /** It ends with `(check-sat)`, whose answer is `unsat` just when the entailment holds. No user's name is in it. */
  text: string;
  logic: string;
  /** The variable for which each symbol stands. */
  legend: { symbol: string; variable: Variable }[];
}

export interface EncodedQuery extends SmtScript {
  /** The symbols whose values the solver chooses. */
  unknowns: ReadonlyMap<string, Variable>;
  definitions: Separated["definitions"];
}

export interface EncodingOptions {
  dialect: Dialect;
  encoding: EncodingName;
  /** Asserts every assumption as it stands, as the paper does, rather than making definitions of some. */
  literal?: boolean;
}

/** It keeps a script well within the longest string that Node can make. */
const longestScript = 2 ** 27;

/** A longer expression gets a name, which bounds the nesting. */
const longestInlined = 400;

const operators: Partial<Record<Op, string>> = {
  [Op.And]: "and",
  [Op.Or]: "or",
  [Op.Iff]: "=",
  [Op.Implies]: "=>",
  [Op.Concat]: "concat",
  [Op.VectorAdd]: "bvadd",
  [Op.VectorSubtract]: "bvsub",
  [Op.VectorMultiply]: "bvmul",
  [Op.VectorEqual]: "=",
};

function sortOf(terms: Terms, term: Term): string {
  if (terms.width(term) > 0) return `(_ BitVec ${terms.width(term)})`;
  return [Op.Negate, Op.Add, Op.Subtract, Op.Multiply].includes(terms.op(term)) ? "F" : "Bool";
}

function apply(encoding: Encoding, op: Op, left: string, right: string): string {
  switch (op) {
    case Op.Negate:
      return encoding.negate(left);
    case Op.Not:
      return `(not ${left})`;
    case Op.Bit:
      return `(ite ${encoding.equal(left, encoding.constant(1n))} #b1 #b0)`;
    case Op.Add:
      return encoding.add(left, right);
    case Op.Subtract:
      return encoding.subtract(left, right);
    case Op.Multiply:
      return encoding.multiply(left, right);
    case Op.Equal:
      return encoding.equal(left, right);
    default:
      return `(${operators[op]} ${left} ${right})`;
  }
}

function header({ logic, preamble }: Encoding, dialect: Dialect): string[] {
  // By default cvc5 keeps Booleans and bits in two SAT solvers, and then does not finish a 64-bit adder.
  const tuning = dialect === "cvc5" && logic === "QF_BV" ? ["(set-option :bitblast eager)"] : [];
  return ["(set-option :produce-models true)", ...tuning, `(set-logic ${logic})`, ...preamble];
}

/** The terms that the roots need, through definitions too, operands first, each with the number of its uses. */
function countUses(terms: Terms, roots: readonly Term[], { definitions }: Separated): Map<Term, number> {
  const order = terms.reachable([...[...definitions].flatMap(([name, value]) => [value, name]), ...roots]);
  const uses = new Map<Term, number>();
  const use = (term: Term): void => void uses.set(term, (uses.get(term) ?? 0) + 1);
  roots.forEach(use);
  for (const term of order.toReversed()) {
    if (!uses.has(term)) continue;
    const arity = arityOf(terms.op(term));
    if (arity > 0) use(terms.left(term));
    if (arity > 1) use(terms.right(term));
    if (definitions.has(term)) use(definitions.get(term)!);
  }
  return new Map(order.filter((term) => uses.has(term)).map((term) => [term, uses.get(term)!]));
}

/** Writes each shared term once, so the script is linear in the size of the DAG. Undefined if it is too long even so. */
export function encodeQuery(
  query: Query,
  options: EncodingOptions,
  control: Control,
): EncodedQuery | undefined {
  const { terms, assumptions, goal } = query;
  const encoding = encodings[options.encoding](terms.field);
  // Z3 finds Boolean definitions by itself, and takes quadratic time over a long chain of `define-fun`.
  const { literal = options.dialect === "z3" && options.encoding === "booleans" } = options;
  const separated: Separated = literal
    ? { definitions: new Map(), constraints: assumptions }
    : separateDefinitions(terms, assumptions, control);
  const { definitions, constraints } = separated;
  const lines = header(encoding, options.dialect);
  const legend: SmtScript["legend"] = [];
  const unknowns = new Map<string, Variable>();
  const written = new Map<Term, string>();

  const writeVariable = (term: Term): string => {
    const [symbol, variable, value] = [`v${legend.length}`, terms.variableOf(term), definitions.get(term)];
    legend.push({ symbol, variable });
    if (value !== undefined) lines.push(`(define-fun ${symbol} () F ${written.get(value)})`);
    else {
      unknowns.set(symbol, variable);
      lines.push(`(declare-const ${symbol} F)`);
      if (encoding.range) lines.push(`(assert ${encoding.range(symbol)})`);
    }
    return symbol;
  };

  const write = (term: Term, uses: number): string => {
    const op = terms.op(term);
    if (op === Op.True) return "true";
    if (op === Op.Constant) return encoding.constant(terms.constantOf(term));
    if (op === Op.Variable) return writeVariable(term);
    const right = arityOf(op) === 2 ? written.get(terms.right(term))! : "";
    const text = apply(encoding, op, written.get(terms.left(term))!, right);
    if (uses === 1 && text.length <= longestInlined) return text;
    const symbol = `t${lines.length}`;
    lines.push(`(define-fun ${symbol} () ${sortOf(terms, term)} ${text})`);
    return symbol;
  };

  let length = 0;
  for (const [term, uses] of countUses(terms, [...constraints, goal], separated)) {
    control.checkpoint();
    const firstNew = lines.length;
    written.set(term, write(term, uses));
    for (const line of lines.slice(firstNew)) length += line.length;
    if (length > longestScript) return undefined;
  }
  for (const constraint of constraints) lines.push(`(assert ${written.get(constraint)})`);
  lines.push(`(assert (not ${written.get(goal)}))`, "(check-sat)", "");
  return { text: lines.join("\n"), logic: encoding.logic, legend, unknowns, definitions };
}

/** The query as stock cvc5 takes it. */
export function smtScript(query: Query): SmtScript {
  const [encoding] = encodingsFor(query.terms.field, { dialect: "cvc5", hasFiniteFields: true });
  const { text, logic, legend } =
    encodeQuery(query, { dialect: "cvc5", encoding }, unattended) ??
    refuse("script-too-large", "This obligation is too large to write in SMT-LIB.");
  return { text, logic, legend };
}

/** Any text as comment lines, which no character in it can end early. */
export function smtComment(text: string): string {
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/);
  return lines.map((line) => `; ${line.replace(/\p{Cc}/gu, " ")}\n`).join("");
}
