import { type Control, unattended } from "../../system/control.js";
import { type Diagnostic, InputError, refuse } from "../text/diagnostics.js";
import { limits } from "../text/limits.js";
import type { Source, Span } from "../text/source.js";
import type { Expression, IdealSyntax, Named, ParameterSyntax, Statement } from "./syntax.js";
import { EOF } from "./chevrotain.js";
import { expected } from "./expression-grammar.js";
import { contractKinds } from "./recovering-grammar.js";
import { type Equation, StatementGrammar } from "./statement-grammar.js";
import { tokenize, tokens } from "./tokens.js";

/** What stands outside any function. */
export type Item = Span &
  (
    | { kind: "heading" }
    | { kind: "precondition" | "postcondition"; condition: Expression }
    | { kind: "ideal"; ideal: IdealSyntax }
    | { kind: "constant"; header: Named; value: Expression }
    | { kind: "function"; header: Named; parameters: ParameterSyntax[]; body: Statement[] | undefined }
    | { kind: "instructions"; body: Statement[] }
  );

const headings = ["exprfunctions", "constraintfunctions", "cmdfunctions"];

class Grammar extends StatementGrammar {
  constructor() {
    super();
    this.performSelfAnalysis();
  }

  readItems(source: Source, control: Control): { items: Item[]; diagnostics: Diagnostic[] } {
    const items: Item[] = [];
    const diagnostics = this.read(source, control, () => {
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
    const diagnostics = this.read(source, unattended, () => {
      equations = this.SUBRULE(this.equations);
      if (!this.at(EOF)) refuse("syntax", expected("nothing more", this.LA(1)), { span: this.nextSpan() });
    });
    if (diagnostics.some(({ severity }) => severity === "error")) throw new InputError(diagnostics);
    return equations;
  }

  private readonly top = this.RULE("top", (work: () => void): void => {
    this.ACTION(() => this.recovering(work, () => {}));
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
    const { startOffset } = this.LA(1);
    if (this.atLabel()) return this.labelled();
    if (this.atConstant()) return this.constant();
    if (this.atFunction()) return this.function();
    const body = this.statements(() => this.atLabel() || this.atConstant() || this.atFunction(), true);
    return { kind: "instructions", body, ...this.spanFrom(startOffset) };
  }

  private labelled(): Item {
    const label = this.named(this.CONSUME(tokens.Word));
    const { name, start } = label;
    this.CONSUME(tokens.Colon);
    const kind = contractKinds.get(name);
    if (kind === "ideal") {
      const ideal = { ...label, body: this.body("The ideal") };
      return { kind, ideal, ...this.spanFrom(start) };
    }
    if (kind) return { kind, condition: this.condition(), ...this.spanFrom(start) };
    if (!headings.includes(name)) {
      const hint = `Before a colon there may stand ${[...contractKinds.keys(), ...headings].join(", ")}.`;
      refuse("syntax", `${name}: is no contract or heading.`, { span: label, hint });
    }
    this.heading = name;
    return { kind: "heading", ...this.spanFrom(start) };
  }

  private condition(): Expression {
    const braced = !this.at(tokens.OpenParen);
    this.CONSUME(braced ? tokens.OpenBrace : tokens.OpenParen);
    const condition = this.SUBRULE(this.expression);
    this.CONSUME(braced ? tokens.CloseBrace : tokens.CloseParen);
    return condition;
  }

  private constant(): Item {
    const { startOffset } = this.CONSUME(tokens.Word);
    const { value, ...header } = this.SUBRULE(this.binding);
    return { kind: "constant", header, value, ...this.spanFrom(startOffset) };
  }

  private function(): Item {
    const header = this.named(this.CONSUME(tokens.Word));
    const parameters = this.SUBRULE(this.parameters);
    const body = this.at(tokens.OpenBrace) ? this.body(`The body of ${header.name}`) : undefined;
    return { kind: "function", header, parameters, body, ...this.spanFrom(header.start) };
  }

  private read(source: Source, control: Control, work: () => void): Diagnostic[] {
    const lexed = tokenize(source);
    if (lexed.diagnostics.length > 0) return lexed.diagnostics;
    const diagnostics: Diagnostic[] = [];
    const fresh = { heading: "", errorCount: 0, depth: 0 };
    Object.assign(this, { source, control, diagnostics, input: lexed.tokens, ...fresh });
    try {
      this.top(work);
    } finally {
      this.input = [];
    }
    return diagnostics;
  }
}

export const grammar = new Grammar();
