import { type Control, unattended } from "../../system/control.js";
import { type Diagnostic, InputError, asInputError, error, hasErrors } from "../text/diagnostics.js";
import { type Piece, type Pieces, definitionText, piecesOf } from "./definition-text.js";
import { grammar } from "./grammar.js";
import { markBareNames } from "../program/scope.js";
import type { Source } from "../text/source.js";
import { type Definition, type Expression, blocksOf } from "./syntax.js";

/** Gives each contract to its function, and gathers the loose instructions. */
function group(pieces: readonly Piece[], diagnostics: Diagnostic[]): Pieces[] {
  const groups: Pieces[] = [];
  const owners = new Map<Piece | undefined, Pieces>();
  let loose: Pieces | undefined;
  for (const piece of pieces) {
    const { kind } = piece.item;
    if (kind !== "function" && kind !== "constant" && kind !== "instructions") continue;
    const owner: Pieces = kind === "instructions" ? (loose ??= { code: [] }) : { code: [] };
    if (owner.code.push(piece) === 1) groups.push(owner);
    // A contract passes over a constant, to its function.
    if (kind !== "constant") owners.set(piece, owner);
  }

  let previous: Pieces | undefined;
  const others = pieces.filter(({ item }) => item.kind !== "constant");
  others.forEach((piece, index) => {
    const { kind, source, start } = piece.item;
    previous = owners.get(piece) ?? previous;
    if (kind !== "precondition" && kind !== "postcondition" && kind !== "ideal") return;
    let next = index + 1;
    while (next < index + 3 && others[next]?.item.kind === "precondition") next++;
    const owner = (kind === "precondition" && owners.get(others[next])) || previous;
    const span = { source, start, end: source.text.indexOf(":", start) + 1 };
    if (!owner) {
      const hint =
        "A precondition goes before its function, and a postcondition or an ideal after it, in the same cell or file.";
      diagnostics.push(error("misplaced-contract", `This ${kind} belongs to no function.`, { span, hint }));
    } else if (owner[kind]) {
      const hint = kind === "ideal" ? "Put all assignments in one." : "Join the two with AND.";
      diagnostics.push(
        error("misplaced-contract", `This is a second ${kind} for one function.`, { span, hint }),
      );
    } else owner[kind] = piece;
  });
  return groups;
}

function conditionOf(piece: Piece | undefined): Expression | undefined {
  return piece && "condition" in piece.item ? piece.item.condition : undefined;
}

function definitionOf(
  pieces: Pieces,
  looseName: string,
  constants: ReadonlySet<string>,
  rest: string,
): Definition {
  const { item } = pieces.code[0];
  const clauses = {
    precondition: conditionOf(pieces.precondition),
    postcondition: conditionOf(pieces.postcondition),
    ideal: pieces.ideal?.item.kind === "ideal" ? pieces.ideal.item.ideal : undefined,
  };
  if (item.kind === "constant") {
    const { header, value } = item;
    const text = definitionText(header.name, pieces, []) + rest;
    return {
      name: header.name,
      isConstant: true,
      span: header,
      parameters: [],
      body: [value],
      ...clauses,
      text,
    };
  }
  if (item.kind === "function") {
    const { header, parameters, body } = item;
    const text = definitionText(header.name, pieces, []) + rest;
    return { name: header.name, span: header, parameters, body, ...clauses, text };
  }
  const body = pieces.code.flatMap(({ item }) => (item.kind === "instructions" ? item.body : []));
  const text =
    definitionText(looseName, pieces, markBareNames(blocksOf({ body, ...clauses }), constants)) + rest;
  return { name: looseName, span: body[0], parameters: [], body, ...clauses, text };
}

/**
 * Instructions outside any function form the function `looseName`. There, `m[n]` is `m["n"]` unless n is a constant of
 * this source, or one of `otherConstants`. With an error, there are no definitions.
 */
export function parse(
  source: Source,
  looseName = "main",
  control: Control = unattended,
  otherConstants: Iterable<string> = [],
): { definitions: Definition[]; diagnostics: Diagnostic[] } {
  try {
    const { items, diagnostics } = grammar.readItems(source, control);
    if (hasErrors(diagnostics)) throw new InputError(diagnostics);
    const { pieces, rest } = piecesOf(items, source.text);
    const groups = group(pieces, diagnostics);
    if (hasErrors(diagnostics)) throw new InputError(diagnostics);
    const own = items.flatMap((item) => (item.kind === "constant" ? [item.header.name] : []));
    const constants = new Set([...own, ...otherConstants]);
    const definitions = groups.map((pieces, index) =>
      definitionOf(pieces, looseName, constants, index === groups.length - 1 ? rest.trimEnd() : ""),
    );
    return { definitions, diagnostics };
  } catch (thrown) {
    return { definitions: [], diagnostics: asInputError(thrown).diagnostics };
  }
}
