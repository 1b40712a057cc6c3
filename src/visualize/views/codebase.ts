import type {
  ChangeResult,
  CodebaseResult,
  ConstantSummary,
  FunctionSummary,
  SettingsResult,
} from "../../workspace/results.js";
import {
  type Blocks,
  type View,
  badge,
  code,
  exhibiting,
  figure,
  fold,
  heading,
  list,
  minorFold,
  muted,
  notice,
  paragraph,
  strong,
  table,
} from "../document.js";
import { counted, fieldName } from "../numbers.js";
import { callGraph } from "./call-graph.js";
import { constantTable, constantsText } from "./constants.js";
import { functionNotes, functionTable, functionsHeadline, groundsText, reportsOf } from "./functions.js";
import { obligationProblems } from "./obligations.js";
import { aside, equations, names, setting } from "./phrases.js";
import { inBrief, signatureTable } from "./signature.js";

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

/** Closed, and left out of plain text: `%type` asks for one. */
function signatureFolds(functions: readonly FunctionSummary[]): Blocks {
  const signatures = functions.flatMap(({ signature }) => signature ?? []);
  const tables = signatures.map((signature) => signatureTable(signature, inBrief));
  if (signatures.length <= 1)
    return signatures.map(({ name }) => minorFold(["Signature of ", code(name)], tables));
  return minorFold(
    "Signatures",
    signatures.map(({ name }, index) => [heading(code(name)), tables[index]]),
  );
}

const constantsLine = (constants: readonly ConstantSummary[] = []): Blocks =>
  constants.length > 0 && paragraph("Constants: ", constantsText(constants), ".");

export function changeView(result: ChangeResult): View {
  const { functions, dependents, removed, constants = [] } = result;
  const removal = removed.length > 0 && ["Removed ", names(removed, 8), "."];
  const defined =
    functions.length > 0
      ? [functionsHeadline(functions), setting(result)]
      : constants.length > 0 && [badge("note", "defined"), " ", constantsText(constants)];
  const title = defined || removal || "Nothing changed.";
  return exhibiting(
    { title, table: functionTable([...functions, ...dependents]) },
    paragraph(title),
    functions.length > 0 && [verdictBlocks(functions), constantsLine(constants), signatureFolds(functions)],
    defined && removal && notice("note", removal),
    dependents.length > 0 && [
      paragraph(functionsHeadline(dependents), muted(" (verified again, after this change)")),
      verdictBlocks(dependents),
    ],
  );
}

const verifiedAgain = (functions: readonly FunctionSummary[]): Blocks =>
  functions.length > 0 && [
    paragraph(functionsHeadline(functions), muted(" (verified again)")),
    verdictBlocks(functions),
  ];

function constantsView({ constants = [], functions }: SettingsResult): View {
  const title =
    constants.length > 0
      ? strong(counted(constants.length, "constant"))
      : ["No constants. Declare one with ", code("const n = 3"), "."];
  const values = constantTable(constants);
  return exhibiting(
    { title, table: values },
    paragraph(title),
    constants.length > 0 && values,
    verifiedAgain(functions),
  );
}

export function settingsView(result: SettingsResult): View {
  if (result.constants) return constantsView(result);
  const { functions } = result;
  const { constants = {}, ...settings } = result.settings;
  const switches = [settings.crossCheck && "cross-checked", settings.modular && "modular"].filter(Boolean);
  const title = [
    ["Field ", strong(fieldName(result.field)), ", solver ", strong(settings.solver)],
    Object.keys(constants).length > 0 && [", with ", equations(constants)],
    muted(" (", [`${settings.timeout} s for each obligation`, ...switches].join(", "), ")"),
  ];
  const values = [
    ...Object.entries(settings).map(([name, value]) => [name, String(value)]),
    ...Object.entries(constants).map(([name, value]) => [`const ${name}`, value]),
  ];
  return exhibiting(
    { title, table: functions.length > 0 ? functionTable(functions) : table(["Setting", "Value"], values) },
    paragraph(title),
    verifiedAgain(functions),
  );
}

export function codebaseView(result: CodebaseResult): View {
  const { functions, file, created, constants = [] } = result;
  const title = [
    functions.length > 0
      ? functionsHeadline(functions)
      : constants.length > 0
        ? "The codebase has no functions"
        : "The codebase is empty",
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
    file !== undefined && aside("Kept in ", created && "the new file ", code(file), "."),
    constantsLine(constants),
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
