import { helpIndex, helpPage } from "../../visualize/views/help.js";
import { helpOf } from "../help-of.js";
import { findMagic, refuseUnknownMagic } from "../lookup.js";
import { defineMagic } from "../magic.js";

export const helpMagic = defineMagic({
  name: "%help",
  summary: "Lists the magics, or explains one, with an example.",
  details: ["`%run?` and `%run --help` are the same as `%help run`."],
  operand: { usage: "[MAGIC]", kind: "magic" },
  options: {},
  example: "%help leakage",
  async run({ operand, statement }, { magics }) {
    if (operand === undefined) return helpIndex(magics.map(helpOf));
    return helpPage(
      helpOf(findMagic(magics, operand) ?? refuseUnknownMagic(magics, operand, statement.operand)),
    );
  },
});
