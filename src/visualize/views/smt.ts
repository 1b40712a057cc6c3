import type { SmtResult } from "../../workspace/results.js";
import { type View, code, exhibiting, fold, listing, muted, paragraph, strong, table } from "../document.js";
import { counted, grouped } from "../numbers.js";
import { obligationNames } from "./obligations.js";
import { aside, capitalised, setting, snippet } from "./phrases.js";

/** For all the scripts together, in characters. */
const room = 120_000;

export function smtView(result: SmtResult): View {
  const { items, total } = result.scripts;
  const title = [
    strong(`${counted(total, "obligation")} of `, code(result.name), " in SMT-LIB"),
    setting(result),
  ];
  let left = room;
  const scripts = items.map(({ kind, claim, line, text }, index) => {
    const shown = text.length <= left ? text : text.slice(0, text.lastIndexOf("\n", left / 2) + 1);
    left -= shown.length;

    const summary = [capitalised(obligationNames[kind]), muted(` at line ${line}: `), snippet(claim, 100)];
    const blocks = [
      shown !== "" && listing(shown.trimEnd()),
      shown !== text &&
        aside(
          `… cut short: the script has ${grouped(text.length)} characters. Export it as JSON for all of it.`,
        ),
    ];
    return { ...fold(summary, blocks), open: index === 0 && text.length < 4_000 };
  });
  const rows = items.map(({ kind, line, claim }) => [obligationNames[kind], String(line), snippet(claim)]);
  return exhibiting(
    { title, table: table(["Obligation", { title: "Line", align: "right" }, "Claim"], rows, { total }) },
    paragraph(title),
    total > 0 && aside("An obligation holds if a solver answers ", code("unsat"), " to its script."),
    scripts,
    total > items.length && aside(`… and ${counted(total - items.length, "more obligation")}`),
  );
}
