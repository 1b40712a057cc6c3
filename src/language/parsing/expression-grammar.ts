import type { IOrAlt, IParserErrorMessageProvider, IToken, TokenType } from "chevrotain";
import { type Diagnostic, InputError, error, refuse } from "../text/diagnostics.js";
import { limits } from "../text/limits.js";
import { Source, type Span } from "../text/source.js";
import type { Binding, Expression, InfixOperator, Named, PrefixOperator } from "./syntax.js";
import type { VariableKind } from "../overture/variables.js";
import { EOF, EmbeddedActionsParser, isRecognitionException } from "./chevrotain.js";
import { type Link, applyPrecedence } from "./precedence.js";
import { allTokens, stringValue, tokens } from "./tokens.js";

const variableKinds = new Map<string, VariableKind>([
  ["s", "secret"],
  ["r", "random"],
  ["m", "message"],
  ["p", "reveal"],
  ["out", "output"],
]);

/** By the symbol at which reading stops, with or without the one before it. */
const symbolHints = new Map([
  ["=", "Write := to assign, and == to compare."],
  ["->", "Write IMPLIES for an implication."],
  ["==>", "Write IMPLIES for an implication."],
  ["<<", "Shift a bit vector with BVShl."],
  [">>", "Shift a bit vector with BVLShr or BVAShr."],
  ["%", "Comments start with //. A magic goes on the first line of its cell."],
  ["**", "Write ^ for a power."],
]);

export function expected(what: string, found: IToken): string {
  const image = found.image.length > 40 ? `${found.image.slice(0, 40)}…` : found.image;
  return `Expected ${what}, but ${found.tokenType === EOF ? "the text ends" : `found ${image}`}.`;
}

const errorMessageProvider: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: (mismatch) => expected(mismatch.expected.LABEL!, mismatch.actual),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => expected("nothing more", firstRedundant),
  buildNoViableAltMessage: ({ actual, customUserDescription }) => expected(customUserDescription!, actual[0]),
  buildEarlyExitMessage: ({ actual, customUserDescription }) => expected(customUserDescription!, actual[0]),
};

/** Chevrotain runs each rule once on dummies, to record the grammar. What cannot bear that is inside `ACTION`. */
export abstract class ExpressionGrammar extends EmbeddedActionsParser {
  protected source = new Source("", "");
  protected diagnostics: Diagnostic[] = [];
  protected depth = 0;

  constructor() {
    super(allTokens, { maxLookahead: 1, skipValidations: true, errorMessageProvider });
  }

  protected readonly expression = this.RULE("expression", (): Expression => {
    // Most of a circuit is names as arguments, and this spares each of them three rules.
    if (!this.RECORDING_PHASE && this.atLoneString()) return this.stringOf(this.CONSUME(tokens.String));
    this.checkNesting(++this.depth);
    const links = [this.SUBRULE(this.link)];
    this.MANY(() => {
      const operator = this.CONSUME(tokens.Infix).tokenType.LABEL as InfixOperator;
      links.push(this.SUBRULE2(this.link, { ARGS: [operator] }));
    });
    this.depth--;
    return this.ACTION(() =>
      links.length === 1 && links[0].negations.length === 0
        ? links[0].operand
        : applyPrecedence(links, this.diagnostics),
    );
  });

  protected readonly binding = this.RULE("binding", (): Binding => {
    const named = this.named(this.CONSUME(tokens.Word));
    this.CONSUME(tokens.Equals);
    return { ...named, value: this.SUBRULE(this.expression) };
  });

  protected readonly letBinding = this.RULE("letBinding", (): Binding => {
    this.CONSUME(tokens.Let);
    const binding = this.SUBRULE(this.binding);
    this.CONSUME(tokens.In);
    return binding;
  });

  /** An atom and its fields. */
  protected readonly selection = this.RULE("selection", (): Expression => {
    const start = this.LA(1).startOffset;
    let record = this.OR(this.atoms);
    let count = 0;
    this.MANY(() => {
      this.checkNesting(this.depth + ++count);
      this.CONSUME(tokens.Dot);
      const field = this.named(this.CONSUME(tokens.Word));
      record = { kind: "field", record, field, ...this.spanFrom(start) };
    });
    return record;
  });

  private readonly link = this.RULE("link", (operator?: InfixOperator): Link => {
    const negations: Span[] = [];
    const prefixes: IToken[] = [];
    const start = this.LA(1).startOffset;
    this.MANY(() => this.checkNesting(this.depth + negations.push(this.named(this.CONSUME(tokens.Not)))));
    this.MANY2(() => this.checkNesting(this.depth + prefixes.push(this.CONSUME(tokens.Prefix))));
    const operandStart = this.LA(1).startOffset;
    let operand = this.SUBRULE(this.selection);
    let count = 0;
    this.MANY3(() => {
      this.checkNesting(this.depth + ++count);
      this.CONSUME(tokens.At);
      const client = this.SUBRULE2(this.selection);
      operand = { kind: "located", operand, client, ...this.spanFrom(operandStart) };
    });
    if (!this.RECORDING_PHASE && this.at(tokens.Power)) {
      operand = { kind: "power", base: operand, exponent: this.exponent(), ...this.spanFrom(operandStart) };
    }
    for (const { tokenType, startOffset } of prefixes.reverse()) {
      operand = {
        kind: "prefix",
        operator: tokenType.LABEL as PrefixOperator,
        operand,
        ...this.spanFrom(startOffset),
      };
    }
    return { operator, negations, operand, start, end: this.lastEnd() };
  });

  private readonly word = this.RULE("word", (): Expression => {
    const form = this.RECORDING_PHASE ? undefined : this.loopOrIf();
    if (form) return form;
    const { image, startOffset: start } = this.CONSUME(tokens.Word);
    const { source } = this;
    const call = this.OPTION((): Expression => {
      this.CONSUME(tokens.OpenParen);
      const values = this.SUBRULE(this.list);
      this.CONSUME(tokens.CloseParen);
      return { kind: "call", function: image, arguments: values, source, start, end: this.lastEnd() };
    });
    if (call && !this.RECORDING_PHASE) return call;
    const variable = this.OPTION2((): Expression => {
      const of = this.ACTION(() => variableKinds.get(image) ?? this.refuseVariableKind(image, start));
      this.CONSUME(tokens.OpenBracket);
      const name = this.SUBRULE(this.expression);
      this.CONSUME(tokens.CloseBracket);
      return { kind: "variable", of, name, source, start, end: this.lastEnd() };
    });
    return variable ?? { kind: "identifier", name: image, source, start, end: this.lastEnd() };
  });

  private readonly list = this.RULE("list", (): Expression[] => {
    const values: Expression[] = [];
    this.OPTION(() => {
      values.push(this.SUBRULE(this.expression));
      this.MANY(() => {
        this.CONSUME(tokens.Comma);
        values.push(this.SUBRULE2(this.expression));
      });
    });
    // A copy has no spare capacity, which counts in a circuit of 100,000 calls.
    return values.slice();
  });

  private readonly record = this.RULE("record", (): Expression => {
    const { startOffset } = this.CONSUME(tokens.OpenBrace);
    const fields = [this.SUBRULE(this.binding)];
    this.MANY(() => {
      this.CONSUME(tokens.Semicolon);
      this.OPTION(() => fields.push(this.SUBRULE2(this.binding)));
    });
    this.CONSUME(tokens.CloseBrace);
    return { kind: "record", fields, ...this.spanFrom(startOffset) };
  });

  private readonly vector = this.RULE("vector", (): Expression => {
    const { startOffset } = this.CONSUME(tokens.Bar);
    const bits = this.SUBRULE(this.list);
    this.CONSUME2(tokens.Bar);
    return { kind: "vector", bits, ...this.spanFrom(startOffset) };
  });

  private readonly letExpression = this.RULE("letExpression", (): Expression => {
    const start = this.LA(1).startOffset;
    const bindings: Binding[] = [];
    this.AT_LEAST_ONE(() => bindings.push(this.SUBRULE(this.letBinding)));
    const body = this.SUBRULE(this.expression);
    return { kind: "let", bindings, body, ...this.spanFrom(start) };
  });

  private readonly atoms: { DEF: IOrAlt<Expression>[]; ERR_MSG: string } = {
    ERR_MSG: "an expression",
    DEF: [
      { ALT: () => this.stringOf(this.CONSUME(tokens.String)) },
      { ALT: () => this.SUBRULE(this.word) },
      { ALT: () => this.numberOf(this.CONSUME(tokens.Number)) },
      { ALT: () => this.SUBRULE(this.record) },
      { ALT: () => this.SUBRULE(this.vector) },
      { ALT: () => this.SUBRULE(this.letExpression) },
      {
        ALT: () => {
          this.CONSUME(tokens.OpenParen);
          const inner = this.SUBRULE(this.expression);
          this.CONSUME(tokens.CloseParen);
          return inner;
        },
      },
    ],
  };

  /** Reads one, if the next word starts one. */
  protected abstract loopOrIf(): Expression | undefined;

  protected at(type: TokenType, ahead = 1): boolean {
    return this.LA(ahead).tokenType === type;
  }

  protected named({ image, startOffset }: IToken): Named {
    return { name: image, source: this.source, start: startOffset, end: startOffset + image.length };
  }

  /** Up to the end of the last token read. */
  protected spanFrom(start: number): Span {
    return { source: this.source, start, end: this.lastEnd() };
  }

  protected lastEnd(): number {
    const { tokenType, startOffset, image } = this.LA(0);
    return tokenType === EOF ? 0 : startOffset + image.length;
  }

  /** The next token, or the place after the last one. */
  protected nextSpan(): Span {
    return this.at(EOF) ? this.spanFrom(this.lastEnd()) : this.named(this.LA(1));
  }

  protected checkNesting(depth: number): void {
    if (depth <= limits.nesting) return;
    refuse("too-deep", `This is nested more than ${limits.nesting} deep.`, {
      span: this.nextSpan(),
      hint: "Name its parts with let.",
    });
  }

  /** What a rule threw, as diagnostics. */
  protected diagnose(thrown: unknown): Diagnostic[] {
    if (thrown instanceof InputError) return thrown.diagnostics;
    if (!isRecognitionException(thrown as Error)) throw thrown;
    const { image } = this.LA(1);
    const hint = symbolHints.get(this.LA(0).image + image) ?? symbolHints.get(image);
    return [error("syntax", (thrown as Error).message, { span: this.nextSpan(), hint })];
  }

  private exponent(): Expression {
    this.SKIP_TOKEN();
    this.checkNesting(++this.depth);
    const { negations, operand } = this.SUBRULE(this.link);
    this.depth--;
    if (negations.length > 0)
      refuse("syntax", "NOT applies to a constraint, not to a value.", { span: negations[0] });
    return operand;
  }

  private atLoneString(): boolean {
    return this.at(tokens.String) && (this.at(tokens.Comma, 2) || this.at(tokens.CloseParen, 2));
  }

  private stringOf(token: IToken): Expression {
    const { source } = this;
    const start = token.startOffset;
    const node = { kind: "string" as const, value: "", source, start, end: start + token.image.length };
    if (!this.RECORDING_PHASE) node.value = stringValue(token, node);
    return node;
  }

  private numberOf({ image, startOffset }: IToken): Expression {
    return { kind: "number", value: this.ACTION(() => BigInt(image)), ...this.spanFrom(startOffset) };
  }

  private refuseVariableKind(word: string, start: number): never {
    refuse("syntax", `There are no variables of the kind ${word}[…].`, {
      span: this.spanFrom(start),
      hint: "The kinds are s (secret), r (random), m (message), p (public) and out.",
    });
  }
}
