import type {
  ChangeResult,
  CodebaseResult,
  FunctionSummary,
  SettingsResult,
} from "../../workspace/results.js";
import {
  type Blocks,
  type View,
  code,
  exhibiting,
  figure,
  fold,
  list,
  muted,
  notice,
  paragraph,
  strong,
  table,
} from "../document.js";
import { counted, fieldName } from "../numbers.js";
import { callGraph } from "./call-graph.js";
import { functionNotes, functionTable, functionsHeadline, groundsText, reportsOf } from "./functions.js";
import { obligationProblems } from "./obligations.js";
import { aside, names, setting } from "./phrases.js";
import { briefLines, signatureTable } from "./signature.js";

const longTable = 20;

/** The first line, then what does not hold, then every function. One function needs no table. */
function verdictBlocks(functions: readonly FunctionSummary[], { origins = false } = {}): Blocks {
  const reports = reportsOf(functions);
  const verdicts = functionTable(functions, { origins });
  const [only] = functions.length === 1 && !origins ? reports : [];
  return [
    only && only.verdict !== "fails" && paragraph(groundsText(only)),
    obligationProblems(reports),
    !only && (functions.length > longTable ? fold("Every function", verdicts) : verdicts),
    functionNotes(reports),
  ];
}

function signatureFolds(functions: readonly FunctionSummary[]): Blocks {
  const signatures = functions.flatMap(({ signature }) => signature ?? []);
  const tables = signatures.map((signature) => signatureTable(signature, briefLines));
  const isBrief = tables.reduce((lines, { rows }) => lines + rows.length, 0) <= longTable + briefLines;
  const open = isBrief && reportsOf(functions).every(({ verdict }) => verdict !== "fails");
  return signatures.map(({ name }, index) => ({
    ...fold(["Signature of ", code(name)], tables[index]),
    open,
  }));
}

export function changeView(result: ChangeResult): View {
  const { functions, dependents, removed } = result;
  const removal = removed.length > 0 && ["Removed ", names(removed, 8), "."];
  const title =
    functions.length > 0 ? [functionsHeadline(functions), setting(result)] : removal || "Nothing changed.";
  return exhibiting(
    { title, table: functionTable([...functions, ...dependents]) },
    paragraph(title),
    functions.length > 0 && [
      verdictBlocks(functions),
      signatureFolds(functions),
      removal && notice("note", removal),
    ],
    dependents.length > 0 && [
      paragraph(functionsHeadline(dependents), muted(" (verified again, after this change)")),
      verdictBlocks(dependents),
    ],
  );
}

export function settingsView(result: SettingsResult): View {
  const { settings, functions } = result;
  const switches = [settings.crossCheck && "cross-checked", settings.modular && "modular"].filter(Boolean);
  const title = [
    ["Field ", strong(fieldName(result.field)), ", solver ", strong(settings.solver)],
    muted(" (", [`${settings.timeout} s for each obligation`, ...switches].join(", "), ")"),
  ];
  const values = Object.entries(settings).map(([name, value]) => [name, String(value)]);
  return exhibiting(
    { title, table: functions.length > 0 ? functionTable(functions) : table(["Setting", "Value"], values) },
    paragraph(title),
    functions.length > 0 && [
      paragraph(functionsHeadline(functions), muted(" (verified again)")),
      verdictBlocks(functions),
    ],
  );
}

export function codebaseView(result: CodebaseResult): View {
  const { functions, file } = result;
  const title = [
    functions.length > 0 ? functionsHeadline(functions) : "The codebase is empty",
    setting(result),
  ];
  const origins = functions.some(({ origin }) => origin.kind !== "user");
  const callers = functions.filter(({ callees }) => callees.length > 0);
  const drawing = callers.length > 0 ? callGraph(functions) : undefined;
  const calls = callers.slice(0, 40).map(({ name, callees }) => [code(name), " calls ", names(callees, 8)]);
  const hidden = functions.filter(({ name }) => !drawing?.boxes.some(({ id }) => id === name)).length;
  return exhibiting(
    { title, table: functionTable(functions, { origins }), drawing },
    paragraph(title),
    file !== undefined && aside("Kept in ", code(file), "."),
    functions.length > 0 && verdictBlocks(functions, { origins }),
    drawing && [
      figure(
        drawing,
        `Call graph of ${counted(drawing.boxes.length, "function")}, with their verdicts.`,
        list(calls),
      ),
      hidden > 0 && aside(`The call graph leaves out ${counted(hidden, "function")}.`),
    ],
  );
}
