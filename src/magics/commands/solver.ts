import { refuse } from "../../language/text/diagnostics.js";
import { chooseFrom, switchOption } from "../../workspace/options/option-parser.js";
import { solverNames, solvingOptions } from "../../workspace/options/options.js";
import { expectingFunctions } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";

function switched(name: string, on: boolean | undefined, off: boolean | undefined): boolean | undefined {
  if (on && off) refuse("repeated-option", `--no-${name} contradicts --${name}.`);
  return off ? false : on;
}

export const solverMagic = defineMagic({
  name: "%solver",
  summary: "Shows or sets how obligations are decided, and verifies the codebase that way.",
  details: [
    "`auto` tries simulation, then algebra, then an SMT solver. `cvc5`, `cvc5-wasm` or `z3` gets every obligation.",
    "The settings last until they are changed. On any other magic, the same options are for that magic alone.",
  ],
  operand: { usage: "[NAME]", kind: "word", choices: solverNames },
  options: {
    timeout: solvingOptions.timeout,
    crossCheck: solvingOptions.crossCheck,
    noCrossCheck: switchOption("Stop cross-checking."),
    modular: solvingOptions.modular,
    noModular: switchOption("Unfold callees again where their contracts say too little."),
  },
  expectations: expectingFunctions,
  example: "%solver auto --timeout 60",
  run: ({ operand, options }, { workspace }) =>
    workspace.configure({
      solver: operand === undefined ? undefined : chooseFrom(solverNames, operand, "The solver"),
      timeout: options.timeout,
      crossCheck: switched("cross-check", options.crossCheck, options.noCrossCheck),
      modular: switched("modular", options.modular, options.noModular),
    }),
});
