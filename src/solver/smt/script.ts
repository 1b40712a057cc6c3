import { refuse } from "../../language/text/diagnostics.js";
import { Op, type Term, type Terms, arityOf } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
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
  /** A term of this depth becomes an unknown with an equation. A `define-fun` would not do: the solver expands it. */
  deepestTerm?: number;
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

/** The terms that the roots need, through definitions too, operands first, and the number of each term's uses. */
function countUses(
  terms: Terms,
  roots: readonly Term[],
  { definitions }: Separated,
): { needed: Term[]; uses: Int32Array } {
  const starts: Term[] = [];
  for (const [name, value] of definitions) starts.push(value, name);
  const order = terms.reachable(starts.concat(roots));
  const uses = new Int32Array(terms.count);
  for (const root of roots) uses[root]++;
  for (const term of order.toReversed()) {
    if (uses[term] === 0) continue;
    const op = terms.op(term);
    if (arityOf(op) > 0) uses[terms.left(term)]++;
    if (arityOf(op) > 1) uses[terms.right(term)]++;
    if (op === Op.Variable && definitions.has(term)) uses[definitions.get(term)!]++;
  }
  return { needed: order.filter((term) => uses[term] > 0), uses };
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
  const { needed, uses } = countUses(terms, [...constraints, goal], separated);
  const texts: string[] = [];
  const places = new Int32Array(terms.count);
  const textOf = (term: Term): string => texts[places[term]];
  const depths = new Int32Array(terms.count);
  let isCut = false;
  let length = 0;
  const say = (line: string): void => {
    length += line.length;
    lines.push(line);
  };

  const writeVariable = (term: Term): string => {
    const [symbol, variable, value] = [`v${legend.length}`, terms.variableOf(term), definitions.get(term)];
    legend.push({ symbol, variable });
    if (value !== undefined) {
      depths[term] = depths[value];
      say(`(define-fun ${symbol} () F ${textOf(value)})`);
    } else {
      unknowns.set(symbol, variable);
      say(`(declare-const ${symbol} F)`);
      if (encoding.range) say(`(assert ${encoding.range(symbol)})`);
    }
    return symbol;
  };

  const write = (term: Term): string => {
    const op = terms.op(term);
    if (op === Op.True) return "true";
    if (op === Op.Constant) return encoding.constant(terms.constantOf(term));
    if (op === Op.Variable) return writeVariable(term);
    const right = arityOf(op) === 2 ? textOf(terms.right(term)) : "";
    const text = apply(encoding, op, textOf(terms.left(term)), right);
    depths[term] = 1 + Math.max(depths[terms.left(term)], arityOf(op) === 2 ? depths[terms.right(term)] : 0);
    const isDeep = depths[term] >= (options.deepestTerm ?? Infinity);
    if (!isDeep && uses[term] === 1 && text.length <= longestInlined) return text;
    const symbol = `t${lines.length}`;
    if (isDeep) {
      say(`(declare-const ${symbol} ${sortOf(terms, term)})`);
      say(`(assert (= ${symbol} ${text}))`);
      depths[term] = 0;
      isCut = true;
    } else say(`(define-fun ${symbol} () ${sortOf(terms, term)} ${text})`);
    return symbol;
  };

  for (const term of needed) {
    control.checkpoint();
    places[term] = texts.push(write(term)) - 1;
    if (length > longestScript) return undefined;
  }
  // Or cvc5 would substitute those equations, and so build the deep term after all.
  if (isCut) lines.unshift("(set-option :simplification none)");
  for (const constraint of constraints) lines.push(`(assert ${textOf(constraint)})`);
  lines.push(`(assert (not ${textOf(goal)}))`, "(check-sat)", "");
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
