import type { IToken, TokenType } from "chevrotain";
import type { Diagnostic } from "../text/diagnostics.js";
import { limits } from "../text/limits.js";
import { EOF } from "./chevrotain.js";
import { ParameterGrammar } from "./parameter-grammar.js";
import { tokens } from "./tokens.js";

export const contractKinds = new Map<string, "precondition" | "postcondition" | "ideal">([
  ["pre", "precondition"],
  ["precondition", "precondition"],
  ["post", "postcondition"],
  ["postcondition", "postcondition"],
  ["ideal", "ideal"],
]);

/** How other languages start what Prelude has, and how Prelude writes it. */
const guesses: [words: RegExp, hint: string][] = [
  [
    /^(for|foreach|while|repeat|loop)$/i,
    "A loop is written for i in 1..n { commands }, and both ends count.",
  ],
  [/^(sum|product|prod)$/i, "Write sum i in 1..n { e } or product i in 1..n { e }. Both ends count."],
  [/^(all|forall)$/i, "Write all i in 1..n { constraint }. Both ends count."],
  [/^(if|elif|else)$/i, "Write if a == b { … } else if a < b { … } else { … }, where a and b are numbers."],
  [/^const$/, "Write const n = 5, outside any function."],
];

/** Where items start, and how to go on after an error: by skipping to the next command or item. */
export abstract class RecoveringGrammar extends ParameterGrammar {
  protected heading = "";
  protected errorCount = 0;

  protected atLabel(ahead = 1): boolean {
    return this.at(tokens.Word, ahead) && this.at(tokens.Colon, ahead + 1);
  }

  protected atConstant(ahead = 1): boolean {
    return (
      this.LA(ahead).image === "const" && this.at(tokens.Word, ahead + 1) && this.at(tokens.Equals, ahead + 2)
    );
  }

  /** Tells `f(…) {`, `f(x: string)` and, under `cmdfunctions:`, `f(x)` from a call. */
  protected atFunction(insideBody = false, first = 1): boolean {
    if (!this.at(tokens.Word, first) || !this.at(tokens.OpenParen, first + 1)) return false;
    if (this.at(tokens.Colon, first + 3)) return true;
    let ahead = first + 2;
    for (; this.at(tokens.Word, ahead) || this.at(tokens.Comma, ahead); ahead++);
    if (!this.at(tokens.CloseParen, ahead)) return this.at(tokens.Colon, ahead);
    if (this.at(tokens.OpenBrace, ahead + 1)) return true;
    return !insideBody && this.heading === "cmdfunctions" && !this.at(tokens.Semicolon, ahead + 1);
  }

  protected report(diagnostics: Diagnostic[], isLast = diagnostics[0].code === "too-deep"): void {
    if (this.errorCount >= limits.errors) return;
    this.diagnostics.push(...diagnostics);
    this.errorCount = isLast ? limits.errors : this.errorCount + 1;
  }

  /** `skip` gets the braces that `work` left open. */
  protected recovering(work: () => unknown, skip: (openBraces: number) => void): void {
    const [first, depth] = [this.LA(1), this.depth];
    try {
      work();
    } catch (thrown) {
      this.depth = depth;
      const diagnostics = this.diagnose(thrown);
      const hint = diagnostics[0].code === "syntax" ? this.guessedForm(first) : undefined;
      // What follows a loop in another language's syntax would only give echoes.
      if (hint) return this.report([{ ...diagnostics[0], hint }], true);
      this.report(diagnostics);
      let openBraces = 0;
      for (let back = 0; this.LA(back).startOffset >= first.startOffset; back--) {
        openBraces += Number(this.at(tokens.OpenBrace, back)) - Number(this.at(tokens.CloseBrace, back));
      }
      skip(openBraces);
    }
  }

  protected readonly skipStatement = (openBraces: number): void => {
    this.skipUntil(openBraces, [tokens.Semicolon, tokens.CloseBrace]);
    if (this.at(tokens.Semicolon)) this.SKIP_TOKEN();
  };

  protected readonly skipInstruction = (openBraces: number): void => {
    this.skipUntil(openBraces, [tokens.Semicolon]);
    if (this.at(tokens.Semicolon)) this.SKIP_TOKEN();
  };

  protected readonly skipItem = (): void => {
    while (!this.at(EOF) && !this.atContract() && !this.atConstant() && !this.atFunction(true))
      this.SKIP_TOKEN();
  };

  private atContract(): boolean {
    return contractKinds.has(this.LA(1).image) && this.atLabel();
  }

  private skipUntil(openBraces: number, stops: readonly TokenType[]): void {
    for (let open = openBraces; !this.at(EOF) && !this.atContract(); this.SKIP_TOKEN()) {
      if (open <= 0 && stops.includes(this.LA(1).tokenType)) return;
      open += Number(this.at(tokens.OpenBrace)) - Number(this.at(tokens.CloseBrace));
    }
  }

  /** The hint for the nearest such word since `first`, if the error comes before its body. */
  private guessedForm(first: IToken): string | undefined {
    const stopsAtHeader = ["in", "..", "=", "for", ":", "{", "then"].includes(this.LA(1).image);
    for (let back = 0; this.LA(back).startOffset >= first.startOffset; back--) {
      const { image } = this.LA(back);
      if (image === "}" || (image === "{" && !this.at(tokens.In, back - 1))) return undefined;
      const hint = guesses.find(([words]) => words.test(image))?.[1];
      // These are ordinary names too, so sum(a, ) is no guess.
      const isGuess = stopsAtHeader || this.at(tokens.Word, back + 1) || image === "for" || image === "elif";
      if (hint && isGuess) return hint;
    }
    return undefined;
  }
}
