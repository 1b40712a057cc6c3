// Each change builds the next state, verifies it, and only then has the store adopt it.
import { type Diagnostic, InputError, warning } from "../../language/text/diagnostics.js";
import { type Field, binaryField, parseField } from "../../language/overture/field.js";
import { loadLibrary } from "../../language/text/library.js";
import { type Codebase, emptyCodebase, librariesIn } from "../codebase/codebase.js";
import type { Edit } from "../codebase/edits.js";
import { CodebaseFile } from "../codebase/file.js";
import { acknowledge, merge } from "../codebase/merge.js";
import { writeCodebase } from "../codebase/text.js";
import { resultOf } from "../questions/context.js";
import type { OptionValues } from "../options/option-parser.js";
import type { settingsOptions } from "../options/options.js";
import type { Overrides } from "../options/overrides.js";
import { Prover, withSettings } from "../questions/prover.js";
import { checkOverrides, constantSummaries } from "./constants.js";
import { affectedIn, recompile } from "./recompile.js";
import type { CodebaseOptions } from "../options/requests.js";
import type { ChangeResult, CodebaseResult, Settings, SettingsResult } from "../results.js";
import type { State, Store } from "./store.js";
import { summariesOf, verdictOf, withSignature } from "../questions/summaries.js";

const mostSignatures = 12;

export function settingsOf({ codebase, prover, overrides }: State): Settings {
  const constants = Object.fromEntries([...overrides].map(([name, value]) => [name, String(value)]));
  return { field: codebase.field.label, ...prover.settings, ...(overrides.size > 0 && { constants }) };
}

/** The state after an edit, not yet verified or adopted. */
export function stateAfter(
  { state, control }: Store,
  { codebase, given, warnings }: Edit,
  overrides = state.overrides,
): { next: State; warnings: Diagnostic[] } {
  const compiled = recompile({ ...state, codebase, overrides }, given, control);
  return {
    next: { ...state, codebase, overrides, program: compiled.program },
    warnings: [...warnings, ...compiled.warnings],
  };
}

export async function applyEdit(store: Store, edit: Edit): Promise<ChangeResult> {
  const previous = store.state.program;
  const { next, warnings } = stateAfter(store, edit);
  const context = store.contextOf(next);
  const isGiven = new Set(edit.given);
  const affected = affectedIn(next.program, previous).filter((name) => !isGiven.has(name));
  const summaries = await summariesOf(context, [...edit.given, ...affected]);
  const functions = summaries.filter(({ name }) => isGiven.has(name));
  const constants = constantSummaries(next, edit.given);
  const typed = functions
    .filter(({ report, origin }) => report && origin.kind === "user")
    .slice(0, mostSignatures);
  for (const summary of typed) functions[functions.indexOf(summary)] = await withSignature(context, summary);
  await store.adopt(next);
  return {
    ...resultOf("change", context, warnings),
    verdict: verdictOf(summaries),
    functions,
    dependents: summaries.slice(functions.length),
    removed: [...previous.functions.keys()].filter((name) => !next.program.functions.has(name)),
    ...(constants.length > 0 && { constants }),
  };
}

function unsuitedLibraryWarnings(codebase: Codebase, field: Field): Diagnostic[] {
  return librariesIn(codebase).flatMap((name) => {
    try {
      loadLibrary(name, field);
      return [];
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      const hint = `Its functions are verified in the new field all the same. %forget ${name} removes them.`;
      return [warning("other-field", thrown.diagnostics[0].message, { hint })];
    }
  });
}

export async function configure(
  store: Store,
  options: Omit<OptionValues<typeof settingsOptions>, "constants"> & { constants?: Overrides },
): Promise<SettingsResult> {
  const { state } = store;
  const field = options.field === undefined ? state.codebase.field : parseField(options.field);
  const isNewField = field.order !== state.codebase.field.order;
  const solving = withSettings(state.prover.settings, options);
  const prover = solving === state.prover.settings ? state.prover : new Prover(solving);
  const unsuited = isNewField ? unsuitedLibraryWarnings(state.codebase, field) : [];
  const { constants: overrides = state.overrides } = options;
  checkOverrides(state.program, overrides, state.overrides);
  const edit = { codebase: { ...state.codebase, field }, given: [], warnings: unsuited };
  const edited = stateAfter(store, edit, overrides);
  const next = { ...edited.next, prover };
  const context = store.contextOf(next);
  try {
    await prover.verifier(store.control);
    const summaries = await summariesOf(context, [...next.codebase.entries.keys()]);
    const affected = new Set(options.constants ? affectedIn(next.program, state.program) : []);
    const isAgain = (name: string): boolean => isNewField || prover !== state.prover || affected.has(name);
    await store.adopt(next);
    return {
      ...resultOf("settings", context, edited.warnings),
      settings: settingsOf(next),
      verdict: verdictOf(summaries),
      functions: summaries.filter(({ name, report }) => report && isAgain(name)),
      ...(options.constants && { constants: constantSummaries(next) }),
    };
  } finally {
    if (prover !== store.state.prover) await prover.close();
  }
}

export async function listCodebase(
  store: Store,
  state = store.state,
  warnings: Diagnostic[] = [],
): Promise<CodebaseResult> {
  const context = store.contextOf(state);
  const functions = await summariesOf(context, [...state.codebase.entries.keys()]);
  const file = state.storage?.file.name;
  const constants = constantSummaries(state);
  return {
    ...resultOf("codebase", context, warnings),
    ...(file && { file }),
    verdict: verdictOf(functions),
    functions,
    ...(constants.length > 0 && { constants }),
  };
}

/** What the file holds, with what only the workspace has. */
function stateWithFile(
  store: Store,
  file: CodebaseFile,
  options: CodebaseOptions,
): ReturnType<typeof stateAfter> {
  const own = acknowledge(store.state.codebase);
  const contents = file.read();
  const {
    codebase: stored,
    warnings,
    statesField,
  } = contents
    ? file.parse(contents, own.field, store.control)
    : { codebase: emptyCodebase(own.field), warnings: [], statesField: false };
  const field = options.prefer === "session" ? own.field : stored.field;
  if (field.order !== own.field.order && (own.entries.size > 0 || !own.field.isBinary)) {
    const message = `The field is now ${field.label}, as ${file.name} states. It was ${own.field.label}.`;
    warnings.push(warning("other-field", message));
  }
  const codebase = { ...merge(stored, own, file.name, options), field };
  const edited = stateAfter(store, { codebase, given: [], warnings });
  const text = contents && writeCodebase(statesField ? stored : { ...stored, field: binaryField });
  return { ...edited, next: { ...edited.next, storage: { file, contents, text, held: stored } } };
}

export async function keepCodebase(
  store: Store,
  path: string,
  options: CodebaseOptions,
  startsWithoutFile: boolean,
): Promise<CodebaseResult> {
  const file = new CodebaseFile(path, () => store.drafts);
  if (startsWithoutFile && store.drafts?.has(file.path) === false) store.drafts.set(file.path, undefined);
  if (file.path === store.state.storage?.file.path && options.prefer !== "session") store.refresh();
  const { next, warnings } = stateWithFile(store, file, options);
  const result = await listCodebase(store, next, warnings);
  await store.adopt(next);
  return next.storage!.contents ? result : { ...result, created: true };
}
