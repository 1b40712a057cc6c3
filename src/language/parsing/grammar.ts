import type { TokenType } from "chevrotain";
import { type Control, unattended } from "../../system/control.js";
import { type Diagnostic, InputError, error, refuse } from "../text/diagnostics.js";
import { limits } from "../text/limits.js";
import type { Source, Span } from "../text/source.js";
import type { Expression, IdealSyntax, Named, ParameterSyntax, Statement } from "./syntax.js";
import { EOF } from "./chevrotain.js";
import { expected } from "./expression-grammar.js";
import { ParameterGrammar } from "./parameter-grammar.js";
import { tokenize, tokens } from "./tokens.js";

/** What stands outside any function. */
export type Item = Span &
  (
    | { kind: "heading" }
    | { kind: "precondition" | "postcondition"; condition: Expression }
    | { kind: "ideal"; ideal: IdealSyntax }
    | { kind: "function"; header: Named; parameters: ParameterSyntax[]; body: Statement[] | undefined }
    | { kind: "instructions"; body: Statement[] }
  );

/** One of `a = b, c, …`. */
export interface Equation {
  left: Expression;
  right: Expression | undefined;
}

const contractKinds = new Map<string, "precondition" | "postcondition" | "ideal">([
  ["pre", "precondition"],
  ["precondition", "precondition"],
  ["post", "postcondition"],
  ["postcondition", "postcondition"],
  ["ideal", "ideal"],
]);
const headings = ["exprfunctions", "constraintfunctions", "cmdfunctions"];

function sidesOf(expression: Expression): Equation {
  const isEquation = expression.kind === "chain" && expression.operators.join() === "==";
  return isEquation
    ? { left: expression.operands[0], right: expression.operands[1] }
    : { left: expression, right: undefined };
}

/** The loops that recover from errors are plain code: after one, they skip to the next command or item. */
class Grammar extends ParameterGrammar {
  private heading = "";
  private errorCount = 0;
  private control = unattended;

  constructor() {
    super();
    this.performSelfAnalysis();
  }

  readItems(source: Source, control: Control): { items: Item[]; diagnostics: Diagnostic[] } {
    const items: Item[] = [];
    this.control = control;
    const diagnostics = this.read(source, () => {
      while (!this.at(EOF) && this.errorCount < limits.errors) {
        if (this.at(tokens.Semicolon)) this.SKIP_TOKEN();
        else this.recovering(() => items.push(this.item()), this.skipItem);
      }
    });
    return { items, diagnostics };
  }

  /** Throws `InputError`. */
  readEquations(source: Source): Equation[] {
    let equations: Equation[] = [];
    const diagnostics = this.read(source, () => {
      equations = this.SUBRULE(this.equations);
      if (!this.at(EOF)) refuse("syntax", expected("nothing more", this.LA(1)), { span: this.nextSpan() });
    });
    if (diagnostics.some(({ severity }) => severity === "error")) throw new InputError(diagnostics);
    return equations;
  }

  private readonly top = this.RULE("top", (work: () => void): void => {
    this.ACTION(() => this.recovering(work, () => {}));
  });

  private readonly equation = this.RULE("equation", (): Equation => {
    const left = this.SUBRULE(this.expression);
    const right = this.OPTION(() => {
      this.CONSUME(tokens.Equals);
      return this.SUBRULE2(this.expression);
    });
    return right ? { left, right } : sidesOf(left);
  });

  private readonly equations = this.RULE("equations", (): Equation[] => {
    const equations = [this.SUBRULE(this.equation)];
    this.MANY(() => {
      this.CONSUME(tokens.Comma);
      equations.push(this.SUBRULE2(this.equation));
    });
    return equations;
  });

  private item(): Item {
    const { image, startOffset } = this.LA(1);
    if (this.atLabel()) {
      const label = this.named(this.CONSUME(tokens.Word));
      this.CONSUME(tokens.Colon);
      const kind = contractKinds.get(image);
      if (kind === "ideal") {
        const ideal = { ...label, body: this.body("The ideal") };
        return { kind, ideal, ...this.spanFrom(startOffset) };
      }
      if (kind) return { kind, condition: this.condition(), ...this.spanFrom(startOffset) };
      if (!headings.includes(image)) {
        const hint = `Before a colon there may stand ${[...contractKinds.keys(), ...headings].join(", ")}.`;
        refuse("syntax", `${image}: is no contract or heading.`, { span: label, hint });
      }
      this.heading = image;
      return { kind: "heading", ...this.spanFrom(startOffset) };
    }
    if (this.atFunction()) return this.function();
    const body = this.statements(() => this.atLabel() || this.atFunction(), true);
    return { kind: "instructions", body, ...this.spanFrom(startOffset) };
  }

  private condition(): Expression {
    const braced = !this.at(tokens.OpenParen);
    this.CONSUME(braced ? tokens.OpenBrace : tokens.OpenParen);
    const condition = this.SUBRULE(this.expression);
    this.CONSUME(braced ? tokens.CloseBrace : tokens.CloseParen);
    return condition;
  }

  private function(): Item {
    const header = this.named(this.CONSUME(tokens.Word));
    const parameters = this.SUBRULE(this.parameters);
    const body = this.at(tokens.OpenBrace) ? this.body(`The body of ${header.name}`) : undefined;
    return { kind: "function", header, parameters, body, ...this.spanFrom(header.start) };
  }

  private body(what: string): Statement[] {
    const span = this.named(this.CONSUME(tokens.OpenBrace));
    const body = this.statements(
      () => this.at(tokens.CloseBrace) || this.atLabel() || this.atFunction(true),
      false,
    );
    if (this.at(tokens.CloseBrace)) this.SKIP_TOKEN();
    else if (this.errorCount < limits.errors)
      this.report([error("syntax", `${what} has no closing }.`, { span })]);
    return body;
  }

  private statements(atEnd: () => boolean, loose: boolean): Statement[] {
    const body: Statement[] = [];
    const ended = (): boolean => this.at(EOF) || atEnd();
    const readOne = (): void => {
      while (this.at(tokens.Let)) {
        const start = this.LA(1).startOffset;
        body.push({ kind: "bind", binding: this.SUBRULE(this.letBinding), ...this.spanFrom(start) });
      }
      body.push(this.statement());
      if (this.at(tokens.Semicolon)) this.SKIP_TOKEN();
      else if (!ended()) this.reportMissingSemicolon();
    };
    do {
      if (!loose && ended()) break;
      if (body.length % 256 === 0) this.control.checkpoint();
      this.recovering(readOne, loose ? this.skipInstruction : this.skipStatement);
    } while (this.errorCount < limits.errors && !(loose && ended()));
    return body;
  }

  private statement(): Statement {
    if (this.at(tokens.Assert)) return this.assertion();
    const start = this.LA(1).startOffset;
    const target = this.SUBRULE(this.expression);
    const kind = this.at(tokens.Assign) ? "assign" : this.at(tokens.As) ? "hint" : undefined;
    if (!kind) return target;
    this.SKIP_TOKEN();
    return { kind, target, value: this.SUBRULE(this.expression), ...this.spanFrom(start) };
  }

  private assertion(): Statement {
    const { startOffset } = this.CONSUME(tokens.Assert);
    const hint = "Write assert(a = b)@i.";
    this.CONSUME(tokens.OpenParen);
    const { left, right } = this.SUBRULE(this.equation);
    this.CONSUME(tokens.CloseParen);
    if (!right) refuse("syntax", "An assert holds one equation.", { span: left, hint });
    if (!this.at(tokens.At)) {
      refuse("missing-client", "Say which client checks this.", { span: this.spanFrom(startOffset), hint });
    }
    this.SKIP_TOKEN();
    return {
      kind: "assert",
      left,
      right,
      client: this.SUBRULE(this.selection),
      ...this.spanFrom(startOffset),
    };
  }

  private reportMissingSemicolon(): void {
    const end = this.lastEnd();
    const startsCommand = this.at(tokens.Word) || this.at(tokens.Let) || this.at(tokens.Assert);
    if (!startsCommand || !this.source.text.slice(end, this.LA(1).startOffset).includes("\n")) {
      this.CONSUME(tokens.Semicolon);
    }
    this.report([
      error("missing-semicolon", "Commands are joined by ; and one is missing here.", {
        span: this.spanFrom(end),
      }),
    ]);
  }

  private atLabel(): boolean {
    return this.at(tokens.Word) && this.at(tokens.Colon, 2);
  }

  /** Tells `f(…) {`, `f(x: string)` and, under `cmdfunctions:`, `f(x)` from a call. */
  private atFunction(insideBody = false): boolean {
    if (!this.at(tokens.Word) || !this.at(tokens.OpenParen, 2)) return false;
    if (this.at(tokens.Colon, 4)) return true;
    let ahead = 3;
    for (; this.at(tokens.Word, ahead) || this.at(tokens.Comma, ahead); ahead++);
    if (!this.at(tokens.CloseParen, ahead)) return this.at(tokens.Colon, ahead);
    if (this.at(tokens.OpenBrace, ahead + 1)) return true;
    return !insideBody && this.heading === "cmdfunctions" && !this.at(tokens.Semicolon, ahead + 1);
  }

  private read(source: Source, work: () => void): Diagnostic[] {
    const lexed = tokenize(source);
    if (lexed.diagnostics.length > 0) return lexed.diagnostics;
    const diagnostics: Diagnostic[] = [];
    Object.assign(this, { source, diagnostics, input: lexed.tokens, heading: "", errorCount: 0 });
    try {
      this.top(work);
    } finally {
      this.input = [];
    }
    return diagnostics;
  }

  private report(diagnostics: Diagnostic[]): void {
    this.diagnostics.push(...diagnostics);
    this.errorCount = diagnostics[0].code === "too-deep" ? limits.errors : this.errorCount + 1;
  }

  /** `skip` gets the braces that `work` left open. */
  private recovering(work: () => unknown, skip: (openBraces: number) => void): void {
    const first = this.LA(1);
    this.depth = 0;
    try {
      work();
    } catch (thrown) {
      this.report(this.diagnose(thrown));
      let openBraces = 0;
      for (let back = 0; this.LA(back).startOffset >= first.startOffset; back--) {
        openBraces += Number(this.at(tokens.OpenBrace, back)) - Number(this.at(tokens.CloseBrace, back));
      }
      skip(openBraces);
    }
  }

  private skipUntil(openBraces: number, stops: readonly TokenType[]): void {
    for (let open = openBraces; !this.at(EOF); this.SKIP_TOKEN()) {
      if (open <= 0 && stops.includes(this.LA(1).tokenType)) return;
      if (contractKinds.has(this.LA(1).image) && this.atLabel()) return;
      open += Number(this.at(tokens.OpenBrace)) - Number(this.at(tokens.CloseBrace));
    }
  }

  private readonly skipStatement = (openBraces: number): void => {
    this.skipUntil(openBraces, [tokens.Semicolon, tokens.CloseBrace]);
    if (this.at(tokens.Semicolon)) this.SKIP_TOKEN();
  };

  private readonly skipInstruction = (openBraces: number): void => {
    this.skipUntil(openBraces, [tokens.Semicolon]);
    if (this.at(tokens.Semicolon)) this.SKIP_TOKEN();
  };

  private readonly skipItem = (): void => {
    while (
      !this.at(EOF) &&
      !(this.atLabel() && contractKinds.has(this.LA(1).image)) &&
      !this.atFunction(true)
    ) {
      this.SKIP_TOKEN();
    }
  };
}

export const grammar = new Grammar();
