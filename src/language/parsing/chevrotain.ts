import type * as Chevrotain from "chevrotain";

// The package's entry point loads hundreds of lodash modules, which takes half a second. Its bundle is the same code.
const bundle = new URL("../chevrotain.mjs", import.meta.resolve("chevrotain"));

export const { EOF, EmbeddedActionsParser, Lexer, createToken, isRecognitionException, tokenMatcher } =
  (await import(bundle.href)) as typeof Chevrotain;
