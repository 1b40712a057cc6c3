import { setImmediate as nextTurn } from "node:timers/promises";
import vm from "node:vm";
import { Source } from "../../language/text/source.js";
import type { Completeness, Completions, Display, Session } from "../../magics/session.js";
import { cellName, scripts } from "../interpreter/errors.js";
import type { RunningCell } from "../interpreter/running-cell.js";
import type { Signals } from "../interpreter/signals.js";
import { amended, amendmentsOf, defineLoopGuard } from "./amend.js";
import { withCallSites } from "./call-sites.js";
import { forwardChildOutput } from "./child-output.js";
import { compileError, missesModule, withLooseTypes } from "./diagnostics.js";
import { lineFinder } from "./lines.js";
import {
  createProvidedConverter,
  loadProvidedPackages,
  provideTypes,
  withProvidedPackages,
} from "./provided.js";
import {
  type Converter,
  type Diagnostic,
  type Executor,
  createExecutor,
  firstPass,
  isCompleteCode,
  printQuickInfo,
} from "./tslab.js";

const { runInThisContext } = vm;
/** Enough to get from inside a library back to the cell. */
const stackFrames = 50;

/** One cell on its way through tslab, which reports to a console where we want values. */
interface Attempt {
  running: RunningCell;
  source: Source;
  /** The variable in which the value of its last expression is left. */
  valueName?: string;
  thrown?: unknown;
}

/** TypeScript cells, run by tslab's converter and executor. */
export class TypeScriptCells {
  private converter: Converter | undefined;
  private readonly executor: Executor;
  private attempt!: Attempt;

  constructor(
    private readonly session: Session,
    signals: Signals,
  ) {
    provideTypes();
    defineLoopGuard(signals);
    forwardChildOutput();
    Error.stackTraceLimit = stackFrames;
    Object.assign(globalThis, { prelude: withCallSites(session.global) });

    const current = (): Converter => (this.converter ??= createProvidedConverter());
    const node: Converter = {
      convert: (declarations, code) => {
        let converted = current().convert(declarations, code);
        const loosened = withLooseTypes(code, converted.diagnostics);
        if (loosened) converted = current().convert(declarations, loosened);
        this.admit(converted.diagnostics);
        this.attempt.valueName = converted.lastExpressionVar;
        return {
          ...converted,
          output: converted.output && this.amend(converted.output),
          hasToplevelAwait: converted.hasToplevelAwait || /\bfor\s+await\b/.test(code),
          // The executor would print the value, and pass over a null.
          lastExpressionVar: undefined,
        };
      },
      addModule: (...definition) => {
        this.admit(current().addModule(...definition));
        return [];
      },
      complete: (...question) => current().complete(...question),
      inspect: (...question) => current().inspect(...question),
      close: () => {},
    };
    this.executor = createExecutor(
      process.cwd(),
      { node, browser: node, close: node.close },
      { log: () => {}, error: (thrown) => (this.attempt.thrown = thrown) },
    );
    const scope = (globalThis as unknown as { __tslab__: { require: NodeJS.Require } }).__tslab__;
    scope.require = withProvidedPackages(scope.require);
  }

  /** Gives the value of the cell's last expression. If that is a promise, it is awaited. */
  async run(running: RunningCell): Promise<unknown> {
    await loadProvidedPackages(running.cell.code);
    await nextTurn();
    running.checkpoint();
    const source = new Source(cellName(running.cell.count), running.cell.code);
    const attempt: Attempt = (this.attempt = { running, source });
    const { locals } = this.executor;
    const before = { ...locals };
    // A cell starts by clearing the names that it declares. One that does not finish must give them back.
    const restore = (): void => {
      for (const name of Object.keys(before)) if (locals[name] === undefined) locals[name] = before[name];
    };
    let isOver = false;
    running.interruption.catch(() => {
      if (isOver) return;
      this.executor.interrupt();
      restore();
    });
    const succeeded = await this.execute(source).finally(() => (isOver = true));
    if (succeeded) return attempt.valueName && locals[attempt.valueName];
    restore();
    throw attempt.thrown;
  }

  complete(code: string, cursor: number): Completions {
    const { start, end, candidates, original } = this.executor.complete(code, cursor);
    const kinds = new Map(original?.entries.map(({ name, kind }) => [name, kind]));
    return { start, end, matches: candidates.map((text) => ({ text, type: kinds.get(text) ?? "" })) };
  }

  inspect(code: string, cursor: number): Display | undefined {
    // Just inside a call's bracket, it is the function that one wants to know about.
    const info = this.executor.inspect(code, code[cursor - 1] === "(" ? cursor - 1 : cursor);
    return info && { data: { "text/plain": printQuickInfo(info) }, metadata: {} };
  }

  isComplete(code: string): Completeness {
    const { completed, indent = "" } = isCompleteCode(code);
    return completed ? { status: "complete" } : { status: "incomplete", indent };
  }

  private amend(javascript: string): string {
    const { source } = this.attempt;
    const insertions = amendmentsOf(javascript, this.executor.locals);
    // The executor's wrapper ends on the first line. The line break keeps it out of the cell's columns.
    const lineAt = lineFinder(firstPass.output, javascript, insertions);
    scripts.set(source.name, { text: source.text, lineAt: (line, column) => lineAt(line - 1, column) });
    return `\n${amended(javascript, insertions)}`;
  }

  /** tslab asks `vm` to catch SIGINT. On a worker thread that takes the process's own handler away for good. */
  private execute(source: Source): Promise<boolean> {
    vm.runInThisContext = (script) => {
      vm.runInThisContext = runInThisContext;
      return runInThisContext(script, { filename: source.name, displayErrors: false });
    };
    return this.executor.execute(source.text).finally(() => (vm.runInThisContext = runInThisContext));
  }

  /** Lets a compiled cell start, or throws its errors. */
  private admit(diagnostics: Diagnostic[]): void {
    const { running, source } = this.attempt;
    if (diagnostics.length === 0) return running.start();
    // The compiler remembers that a module was missing, even once it has been installed.
    if (missesModule(diagnostics)) {
      this.converter?.close();
      this.converter = undefined;
    }
    throw compileError(diagnostics, source, this.session.adviceFor(source.text));
  }
}
