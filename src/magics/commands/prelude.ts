import { refuse } from "../../language/text/diagnostics.js";
import { Source, type Span, placeOf, textOf } from "../../language/text/source.js";
import { solvingOptions } from "../../workspace/options/options.js";
import { expectingFunctions } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";
import { solvingWith } from "../solving.js";

export function sourceOfBody(body: Span): Source {
  return new Source(body.source.name, textOf(body), placeOf(body).line);
}

export const preludeMagic = defineMagic({
  name: "%%prelude",
  summary: "Adds the cell's functions to the codebase, verifies them, and shows their verdicts.",
  details: [
    "Instructions outside any function become the function `NAME`, by default `main`.",
    "What depends on a changed function is verified again. A function that calls one not yet defined waits, unproved.",
    "Running an edited cell again replaces what it defined. The source ends at the next line that starts a magic.",
  ],
  operand: { usage: "[NAME]", kind: "word" },
  options: solvingOptions,
  expectations: expectingFunctions,
  example: `%%prelude --expect holds
share(x, owner, other) {
  m[x]@other := (s[x] - r[x])@owner;
  m[x]@owner := r[x]@owner
}
post: { m[x]@owner + m[x]@other == s[x]@owner }`,
  run({ statement, operand, options }, { host }) {
    if (operand && /[\s({[]/.test(operand)) {
      refuse("bad-name", "Only a function's name, and options, may follow %%prelude on its line.", {
        span: statement.operand,
        hint: "The source starts on the next line.",
      });
    }
    return solvingWith(host, options, () => host.defineCell(sourceOfBody(statement.body!), operand));
  },
});
