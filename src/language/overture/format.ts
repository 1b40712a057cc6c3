import type { Command, Protocol } from "./protocol.js";
import { type Notation, Op, type Term } from "./terms.js";
import type { Client } from "./variables.js";

type Context = Pick<Protocol, "terms" | "variables">;

export interface FormatOptions {
  /** This client's variables go without `@`, as in a command that it computes. */
  at?: Client;
  /** Longer text is cut with `…`: a shared DAG may be exponentially long when written out. */
  maxLength?: number;
}

const infix: Partial<Record<Op, [symbol: string, level: number]>> = {
  [Op.Implies]: ["IMPLIES", 1],
  [Op.Or]: ["\\/", 2],
  [Op.And]: ["/\\", 3],
  [Op.Iff]: ["IFF", 4],
  [Op.Equal]: ["==", 6],
  [Op.VectorEqual]: ["==", 6],
  [Op.Add]: ["+", 7],
  [Op.Subtract]: ["-", 7],
  [Op.Multiply]: ["*", 8],
};
const [notLevel, prefixLevel, powerLevel, atomLevel] = [5, 9, 10, 11];

const vectorFunctions: Partial<Record<Op, string>> = {
  [Op.Concat]: "BVConcat",
  [Op.VectorAdd]: "BVAdd",
  [Op.VectorSubtract]: "BVSub",
  [Op.VectorMultiply]: "BVMult",
};

/** Text, or a term to write in a place that binds as tightly as `level`. */
type Piece = string | [term: Term, level: number];

/** The bits of `|a, b, c|`, if the term has that shape. */
function literalBits({ terms }: Context, vector: Term): Term[] | undefined {
  const bits: Term[] = [];
  let rest = vector;
  for (; terms.op(rest) === Op.Concat && terms.op(terms.right(rest)) === Op.Bit; rest = terms.left(rest)) {
    bits.push(terms.left(terms.right(rest)));
  }
  return terms.op(rest) === Op.Bit ? [terms.left(rest), ...bits.reverse()] : undefined;
}

function notationLayout({ name, operands, numbers }: Notation): [level: number, pieces: Piece[]] {
  if (name === "^") return [powerLevel, [[operands[0], atomLevel], ` ^ ${numbers[0]}`]];
  const given = [...operands.map((operand): Piece => [operand, 0]), ...numbers.map(String)];
  return [atomLevel, [`${name}(`, ...given.flatMap((piece) => [", ", piece]).slice(1), ")"]];
}

function layout(context: Context, term: Term, at: Client | undefined): [level: number, pieces: Piece[]] {
  const { terms, variables } = context;
  const [op, left, right] = [terms.op(term), terms.left(term), terms.right(term)];
  const notation = terms.notations.get(term);
  if (notation) return notationLayout(notation);
  if (op === Op.Constant) return [atomLevel, [String(terms.constantOf(term))]];
  if (op === Op.True) return [atomLevel, ["T"]];
  if (op === Op.Variable) {
    return [
      atomLevel,
      [variables.owners[left] === at ? variables.formatLocal(left) : variables.format(left)],
    ];
  }
  if (op === Op.Negate) return [prefixLevel, ["-", [left, prefixLevel]]];
  if (op === Op.Inverse) return [atomLevel, ["inverse(", [left, 0], ")"]];
  if (op === Op.Not) return [notLevel, ["NOT ", [left, notLevel]]];
  if (
    op === Op.Subtract &&
    terms.field.isBinary &&
    terms.op(left) === Op.Constant &&
    terms.constantOf(left) === 1n
  ) {
    return [prefixLevel, ["~", [right, prefixLevel]]];
  }
  const bits = literalBits(context, term);
  if (bits) return [atomLevel, ["|", ...bits.flatMap((bit): Piece[] => [", ", [bit, 0]]).slice(1), "|"]];
  if (vectorFunctions[op]) return [atomLevel, [`${vectorFunctions[op]}(`, [left, 0], ", ", [right, 0], ")"]];
  const [symbol, level] = infix[op]!;
  // Bracket what the parser would warn about.
  const operandLevel = (operand: Term, least: number): number =>
    level < notLevel && [Op.Iff, Op.Implies].includes(terms.op(operand)) ? notLevel : least;
  return [level, [[left, operandLevel(left, level)], ` ${symbol} `, [right, operandLevel(right, level + 1)]]];
}

function write(context: Context, pieces: Piece[], { at, maxLength = 2_000 }: FormatOptions): string {
  // Joined, since text built with += stays a tree of its pieces for as long as it is kept.
  const written: string[] = [];
  let length = 0;
  for (const stack = pieces.reverse(); stack.length > 0;) {
    if (length > maxLength) return `${written.join("").slice(0, maxLength)}…`;
    const piece = stack.pop()!;
    if (typeof piece === "string") {
      written.push(piece);
      length += piece.length;
    } else {
      const [level, inner] = layout(context, piece[0], at);
      for (const part of (level < piece[1] ? ["(", ...inner, ")"] : inner).reverse()) stack.push(part);
    }
  }
  return written.join("");
}

/** A term, formula or vector as Prelude source. */
export function formatTerm(context: Context, term: Term, options: FormatOptions = {}): string {
  return write(context, [[term, 0]], options);
}

/** A command as Overture source. */
export function formatCommand(context: Context, command: Command, maxLength?: number): string {
  const { terms, variables } = context;
  const text = (term: Term, at?: Client, level = 0): string =>
    write(context, [[term, level]], { at, maxLength });
  const located = (term: Term, at: Client): string =>
    `${text(term, at, atomLevel)}@${variables.formatClient(at)}`;
  switch (command.kind) {
    case "assume":
      return `// ${command.function} is assumed: ${text(command.condition)}`;
    case "hint":
      return `${variables.format(command.target)} as ${text(command.value)}`;
    case "assert": {
      const sides = [terms.left(command.condition), terms.right(command.condition)];
      return `assert(${sides.map((side) => text(side, command.client)).join(" = ")})@${variables.formatClient(command.client)}`;
    }
    case "assign": {
      const { target, value, client, transfer } = command;
      const start = `${variables.format(target)} := `;
      if (!transfer) return start + located(value, client);
      const [receiver, sender] = [variables.owners[target], variables.formatClient(client)];
      const options = transfer.options.map((option) => text(option, client));
      if (options.length === 2)
        return `${start}OT(${located(transfer.choices[0], receiver)}, ${options.join(", ")})@${sender}`;
      const choices = transfer.choices.map((choice) => text(choice, receiver)).join(", ");
      const rows = options.map((option, index) => `row${index + 1} = ${option}`).join("; ");
      return `${start}OT4(${choices}, { ${rows} }, ${variables.formatClient(receiver)}, ${sender})`;
    }
  }
}
