import { paragraph, view } from "../../visualize/document.js";
import { defineMagic } from "../magic.js";

export const resetMagic = defineMagic({
  name: "%reset",
  summary: "Forgets every function and setting.",
  details: [
    "Start a notebook with it, so that Run All gives the same results each time.",
    "A codebase's file is left as it is, and is no longer written. TypeScript's variables stay.",
  ],
  operand: { usage: "", kind: "word" },
  options: {},
  example: `%reset
%field 7`,
  async run(_, notebook) {
    await notebook.workspace.reset();
    notebook.last = undefined;
    return view(paragraph("The codebase is empty, and the field is 2."));
  },
});
