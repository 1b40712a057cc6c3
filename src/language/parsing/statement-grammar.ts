import type { TokenType } from "chevrotain";
import { unattended } from "../../system/control.js";
import { error, refuse } from "../text/diagnostics.js";
import { limits } from "../text/limits.js";
import {
  type Expression,
  type IfSyntax,
  type LoopSyntax,
  type Statement,
  isComparison,
  loopForms,
} from "./syntax.js";
import { EOF } from "./chevrotain.js";
import { RecoveringGrammar } from "./recovering-grammar.js";
import { tokens } from "./tokens.js";

/** One of `a = b, c, …`. */
export interface Equation {
  left: Expression;
  right: Expression | undefined;
}

function sidesOf(expression: Expression): Equation {
  const isEquation = expression.kind === "chain" && expression.operators.join() === "==";
  return isEquation
    ? { left: expression.operands[0], right: expression.operands[1] }
    : { left: expression, right: undefined };
}

const openers = [tokens.OpenParen, tokens.OpenBracket, tokens.OpenBrace];
const closers = [tokens.CloseParen, tokens.CloseBracket, tokens.CloseBrace];
const operands = [tokens.Word, tokens.Number, tokens.String];
const outsideConditions: TokenType[] = [tokens.Assign, tokens.Colon, tokens.Semicolon, tokens.Comma, EOF];
/** How far to look for the `{` of an `if` whose condition starts with a bracket or a sign. */
const conditionTokens = 500;

/** Commands, and what has a body of them. This is plain code, outside Chevrotain's rules, so that it can recover. */
export abstract class StatementGrammar extends RecoveringGrammar {
  protected control = unattended;
  private openBodies = 0;

  protected readonly equation = this.RULE("equation", (): Equation => {
    const left = this.SUBRULE(this.expression);
    const right = this.OPTION(() => {
      this.CONSUME(tokens.Equals);
      return this.SUBRULE2(this.expression);
    });
    return right ? { left, right } : sidesOf(left);
  });

  protected loopOrIf(): Expression | undefined {
    const { image } = this.LA(1);
    if (image === "if") return this.atIf() ? this.if() : undefined;
    if (!this.at(tokens.Word, 2) || !this.at(tokens.In, 3)) return undefined;
    const form = loopForms.find((form) => form === image);
    return form && this.loop(form);
  }

  protected body(what: string): Statement[] {
    const span = this.named(this.CONSUME(tokens.OpenBrace));
    this.openBodies++;
    try {
      const body = this.statements(
        () => this.at(tokens.CloseBrace) || this.atLabel() || this.atFunction(true),
        false,
      );
      if (this.at(tokens.CloseBrace)) this.SKIP_TOKEN();
      else this.report([error("syntax", `${what} has no closing }.`, { span })]);
      return body;
    } finally {
      this.openBodies--;
    }
  }

  protected statements(atEnd: () => boolean, loose: boolean): Statement[] {
    const body: Statement[] = [];
    const ended = (): boolean => this.at(EOF) || atEnd();
    const readOne = (): void => {
      while (this.at(tokens.Let)) {
        const start = this.LA(1).startOffset;
        body.push({ kind: "bind", binding: this.SUBRULE(this.letBinding), ...this.spanFrom(start) });
      }
      const statement = this.statement();
      body.push(statement);
      if (this.at(tokens.Semicolon)) this.SKIP_TOKEN();
      else if (!ended() && statement.kind !== "loop" && statement.kind !== "if")
        this.reportMissingSemicolon();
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

  private loop(form: LoopSyntax["form"]): LoopSyntax {
    const { startOffset } = this.CONSUME(tokens.Word);
    const counter = this.CONSUME(tokens.Word).image;
    this.CONSUME(tokens.In);
    const first = this.SUBRULE(this.expression);
    this.CONSUME(tokens.Range);
    const last = this.SUBRULE(this.expression);
    const body = this.body(`This ${form}`);
    return { kind: "loop", form, counter, first, last, body, ...this.spanFrom(startOffset) };
  }

  private if(): IfSyntax {
    const { startOffset } = this.CONSUME(tokens.Word);
    this.checkNesting(++this.depth);
    const condition = this.SUBRULE(this.expression);
    this.depth--;
    const whenTrue = this.body("This if");
    let whenFalse: Statement[] | undefined;
    if (this.LA(1).image === "else") {
      this.SKIP_TOKEN();
      this.checkNesting(++this.depth);
      whenFalse = this.LA(1).image === "if" ? [this.if()] : this.body("This else");
      this.depth--;
    }
    return { kind: "if", condition, whenTrue, whenFalse, ...this.spanFrom(startOffset) };
  }

  /** `if` is an ordinary name wherever it could be read as one. */
  private atIf(): boolean {
    const startsItem = (ahead: number): boolean =>
      this.openBodies === 0 &&
      (this.atLabel(ahead) || this.atConstant(ahead) || this.atFunction(false, ahead));
    if (operands.includes(this.LA(2).tokenType) || this.at(tokens.Not, 2)) return !startsItem(2);
    if (!this.at(tokens.OpenParen, 2) && !["-", "~"].includes(this.LA(2).tokenType.LABEL!)) return false;
    let [open, compares] = [0, false];
    for (let ahead = 2; ahead < conditionTokens && open >= 0; ahead++) {
      const { tokenType } = this.LA(ahead);
      const before = this.LA(ahead - 1).tokenType;
      const followsOperand = open === 0 && (operands.includes(before) || closers.includes(before));
      if (followsOperand && compares && tokenType === tokens.OpenBrace) return true;
      if ((followsOperand && startsItem(ahead)) || (open === 0 && outsideConditions.includes(tokenType)))
        break;
      compares ||= isComparison(tokenType.LABEL);
      open += Number(openers.includes(tokenType)) - Number(closers.includes(tokenType));
    }
    return false;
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
}
