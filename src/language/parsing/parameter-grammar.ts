import { refuse } from "../text/diagnostics.js";
import type { DeclaredType, Named, ParameterSyntax } from "./syntax.js";
import { ExpressionGrammar } from "./expression-grammar.js";
import { tokens } from "./tokens.js";

/** A function's parameters, and their types. */
export abstract class ParameterGrammar extends ExpressionGrammar {
  private readonly type = this.RULE("type", (): DeclaredType => {
    this.checkNesting(++this.depth);
    const type = this.OR<DeclaredType>({
      ERR_MSG: "a type",
      DEF: [
        { ALT: () => this.typeNamed(this.named(this.CONSUME(tokens.Word))) },
        { ALT: () => this.recordType() },
      ],
    });
    this.depth--;
    return type;
  });

  private readonly parameter = this.RULE("parameter", (): ParameterSyntax => {
    const named = this.named(this.CONSUME(tokens.Word));
    const type = this.OPTION(() => {
      this.CONSUME(tokens.Colon);
      return this.SUBRULE(this.type);
    });
    return { ...named, type };
  });

  protected readonly parameters = this.RULE("parameters", (): ParameterSyntax[] => {
    const parameters: ParameterSyntax[] = [];
    this.CONSUME(tokens.OpenParen);
    this.MANY_SEP({ SEP: tokens.Comma, DEF: () => parameters.push(this.SUBRULE(this.parameter)) });
    this.CONSUME(tokens.CloseParen);
    return parameters;
  });

  private recordType(): DeclaredType {
    const fields = new Map<string, DeclaredType>();
    this.CONSUME(tokens.OpenBrace);
    this.MANY(() => {
      const { image } = this.CONSUME2(tokens.Word);
      this.CONSUME(tokens.Colon);
      fields.set(image, this.SUBRULE(this.type));
      this.OPTION(() => this.CONSUME(tokens.Semicolon));
    });
    this.CONSUME(tokens.CloseBrace);
    return fields;
  }

  private typeNamed(span: Named): DeclaredType {
    const { name } = span;
    if (name === "string" || name === "cid" || name === "number" || name === "field") return name;
    const hint = "The types are string, cid, number, field, and records such as {a: string; b: cid}.";
    return this.ACTION(() => refuse("unknown-type", `There is no type ${name}.`, { span, hint }));
  }
}
