// A simulator as a paper would print it. The notebook and LaTeX differ only in how they lay out its rows.
import type { Excerpt } from "../../analysis/excerpt.js";
import type { Simulator } from "../../analysis/simulation/results.js";
import { clientName } from "../../language/overture/variables.js";
import {
  type Blocks,
  type Table,
  type Text,
  code,
  fold,
  list,
  minorFold,
  joined,
  muted,
  paragraph,
  strong,
  table,
} from "../document.js";
import { counted } from "../numbers.js";
import { chance, errorText } from "./chances.js";
import { aside, names, reasonText, snippet } from "./phrases.js";
import { longestFormula, totalsText } from "./simulator-rows.js";

/** A table with more rows than this is folded. */
const mostOpen = 12;
const mostForced = 16;

const formula = (text: string): Text => snippet(text, longestFormula);
const listed = ({ items, total }: Excerpt<string>): Text => names(items, 8, total);

/** A lead-in and its table. */
function part(lead: Text, rows: Table): Blocks {
  const size = Number(rows.total ?? rows.rows.length);
  return (
    size > 0 &&
    (size > mostOpen ? fold([lead, muted(` (${counted(size, "row")})`)], rows) : [paragraph(lead), rows])
  );
}

function opening({ given, draws, rows, totals, cases }: Simulator): Blocks {
  return [
    paragraph(
      strong("The simulator"),
      given.total > 0
        ? [" is given the coalition's inputs and what the ideal tells it: ", listed(given), ". "]
        : " is given only the coalition's inputs. ",
      draws.total > 0 && ["It draws ", listed(draws), " itself. "],
      rows.total === 0
        ? "The coalition receives nothing."
        : `The coalition receives ${counted(rows.total, "value")}: ${totalsText(totals)}.`,
    ),
    cases.map((note) => aside(reasonText(note))),
  ];
}

function abbreviationBlocks({ abbreviations: { items, total } }: Simulator): Blocks {
  const rows = items.map((each) => [snippet(each.name), formula(each.formula)]);
  return part(
    [strong("Abbreviations"), " in these formulas"],
    table(["Name", "Stands for"], rows, { total }),
  );
}

function extractionBlocks({ extraction: { items, total } }: Simulator): Blocks {
  const rows = items.map((each) => [snippet(each.input, 80), formula(each.formula)]);
  return part(
    [strong("Extraction"), ": what it gives the ideal as the coalition's inputs"],
    table(["Input", "Extracted as"], rows, { total }),
  );
}

function checkBlocks({ checks: { items, total } }: Simulator, field: string): Blocks {
  const rows = items.map(({ at, client, command, forces, cost }) => [
    muted(String(at.index + 1)),
    clientName(client),
    snippet(command, 160),
    forces.length === 0
      ? muted("nothing new")
      : [
          joined(forces.slice(0, mostForced).map(formula), "; "),
          forces.length > mostForced && ` and ${forces.length - mostForced} more`,
        ],
    chance(cost, field),
  ]);
  return part(
    [
      strong("Checks"),
      ": it aborts unless the errors meet what each forces. A real run may pass by luck, and that chance is the cost",
    ],
    table(
      [{ title: "Step", align: "right" }, "By", "Check", "Forces", { title: "Cost", align: "right" }],
      rows,
      { total },
    ),
  );
}

/** Tables cut them, and a proof needs them whole. */
function longFormulaBlocks({ rows, abbreviations, extraction, checks }: Simulator): Blocks {
  const all = [
    ...rows.items.map(({ variable, formula = "" }) => [[snippet(variable, 80), " is "], formula] as const),
    ...abbreviations.items.map(({ name, formula }) => [[snippet(name), " is "], formula] as const),
    ...extraction.items.map(
      ({ input, formula }) => [[snippet(input, 80), " is extracted as "], formula] as const,
    ),
    ...checks.items.flatMap(({ at, forces }) =>
      forces.map((each) => [`Step ${at.index + 1} forces `, each] as const),
    ),
  ];
  const long = all.filter(([, text]) => text.length > longestFormula);
  return (
    long.length > 0 &&
    minorFold("More of the formulas that are cut above", list(long.map(([lead, text]) => [lead, code(text)])))
  );
}

function usesErrors({ rows, abbreviations, extraction, checks }: Simulator): boolean {
  const formulas = [...rows.items, ...abbreviations.items, ...extraction.items].map(
    (each) => each.formula ?? "",
  );
  return [...formulas, ...checks.items.flatMap(({ forces }) => forces)].some((text) =>
    text.includes("error("),
  );
}

/** `error` is that of `malicious`. */
export function proofBlocks(simulator: Simulator, rows: Blocks, field: string, error?: string): Blocks {
  return [
    opening(simulator),
    usesErrors(simulator) &&
      aside(
        snippet("error(x)"),
        " is what the coalition sends as ",
        snippet("x"),
        ", less what the protocol tells it to send.",
      ),
    rows,
    abbreviationBlocks(simulator),
    extractionBlocks(simulator),
    checkBlocks(simulator, field),
    error !== undefined &&
      paragraph(
        strong("Total error"),
        error === "0"
          ? ": none. The real and the ideal run have the same distribution."
          : [": the real and the ideal run are within statistical distance ", errorText(error, field), "."],
      ),
    longFormulaBlocks(simulator),
  ];
}
