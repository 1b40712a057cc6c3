import { setImmediate } from "node:timers/promises";
import { type Diagnostic, InputError, warning } from "../../language/text/diagnostics.js";
import type { Field } from "../../language/overture/field.js";
import { type Program, compile } from "../../language/program/program.js";
import { type Control, unattended } from "../../system/control.js";
import { type Codebase, emptyCodebase, isImported } from "../codebase/codebase.js";
import { type CodebaseFile, type Contents, type Drafts, sameContents } from "../codebase/file.js";
import { historyOf, textsLost } from "../codebase/history.js";
import { listNames, takeIn } from "../codebase/merge.js";
import { writeCodebase } from "../codebase/text.js";
import { Prover, type SolvingSettings } from "../questions/prover.js";
import type { Overrides } from "../options/overrides.js";
import { recompile } from "./recompile.js";
import type { Result } from "../results.js";
import type { CodebaseContext } from "../questions/summaries.js";

export interface Storage {
  readonly file: CodebaseFile;
  /** As we last saw or left them. */
  readonly contents: Contents;
  /** The contents as we would write them. A file laid out by hand is not rewritten while this stays the same. */
  readonly text: string | undefined;
  /** What the contents define. */
  readonly held: Codebase;
}

/** Never changed in place. */
export interface State {
  readonly codebase: Codebase;
  readonly program: Program;
  readonly prover: Prover;
  readonly overrides: Overrides;
  readonly storage?: Storage;
}

/** The settings with which a workspace starts. */
export interface Start {
  readonly field: Field;
  readonly solving: SolvingSettings;
  readonly overrides: Overrides;
}

function emptyState({ field, solving, overrides }: Start): State {
  return {
    codebase: emptyCodebase(field),
    program: compile([], field),
    prover: new Prover(solving),
    overrides,
  };
}

/** A state to which `rollBack` returns, and the writes since. */
interface Mark {
  readonly state: State;
  readonly writes: { file: CodebaseFile; before: Contents; after: Buffer }[];
}

function removalWarnings({ file, held }: Storage, next: Codebase): Diagnostic[] {
  const names = [...held.entries]
    .filter(([name, entry]) => !next.entries.has(name) && !isImported(entry))
    .map(([name]) => name);
  const message = `Taken out of ${file.name}, and kept in ${historyOf(file.name)}: ${listNames(names)}.`;
  return names.length > 0 ? [warning("kept-in-history", message)] : [];
}

/** Holds a workspace's state, and keeps it in step with the codebase's file. */
export class Store {
  control: Control = unattended;
  /** Stands in for the state's own while one magic has settings of its own. */
  guestProver?: Prover;
  /** While there are drafts, no file is written. */
  drafts?: Drafts;
  /** Sees each result with the state that gave it, and may add warnings. */
  review: (result: Result, state: State) => void = () => {};
  private current: State;
  private mark?: Mark;
  private notices: Diagnostic[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: Start) {
    this.current = emptyState(start);
  }

  get state(): State {
    return this.current;
  }

  contextOf({ codebase, program, prover }: State): CodebaseContext {
    // The verifier tells requests apart by their control, and tries again in the next what a solver's fault left open.
    const control: Control = {
      checkpoint: () => this.control.checkpoint(),
      progress: (...report) => this.control.progress(...report),
    };
    return {
      codebase,
      program,
      prover: this.guestProver ?? prover,
      control,
      isImported: (name) => isImported(codebase.entries.get(name)!),
    };
  }

  /** Runs `work` once all that was asked for earlier has ended. */
  inTurn<Value>(work: () => Promise<Value> | Value): Promise<Value> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    // The queue has handled `result`. Node reports a rejection that nobody awaits only for a promise of its own.
    return result.then((value) => value);
  }

  /** Resolves once all that was asked for has ended, and all that its answers led to. */
  async idle(): Promise<void> {
    for (let last; last !== this.queue;) {
      await (last = this.queue);
      await setImmediate();
    }
  }

  /** Runs `work` in turn, and gives its result the warnings that have been waiting for one. */
  respond<Answer extends Result>(work: () => Promise<Answer> | Answer): Promise<Answer> {
    return this.inTurn(async () => {
      const result = await work();
      const answer = { ...result, diagnostics: [...this.notices.splice(0), ...result.diagnostics] };
      this.review(answer, this.current);
      return answer;
    });
  }

  /** A change is refused while the file cannot be read, since writing it would lose someone's work. */
  change<Answer extends Result>(work: () => Promise<Answer>): Promise<Answer> {
    return this.respond(() => {
      this.refresh();
      return work();
    });
  }

  /** A question goes on with the last version of the file that could be read. */
  ask<Answer extends Result>(
    question: (context: CodebaseContext) => Promise<Answer> | Answer,
  ): Promise<Answer> {
    return this.respond(() => {
      this.refreshIfPossible();
      return question(this.contextOf(this.current));
    });
  }

  /** Keeps warnings for the next result, since what caused them has none. */
  notify(warnings: readonly Diagnostic[]): void {
    this.notices.push(...warnings);
  }

  /** Takes in what someone else has done to the file. Throws `InputError` if it can no longer be read. */
  refresh(): void {
    const { storage, codebase: own } = this.current;
    const contents = storage?.file.read();
    if (!storage || sameContents(contents, storage.contents)) return;
    const { file } = storage;
    if (!contents) {
      this.notify([warning("file-removed", `${file.name} is gone. The next change writes it again.`)]);
      this.current = {
        ...this.current,
        storage: { file, contents, text: undefined, held: emptyCodebase(own.field) },
      };
      return;
    }
    const read = file.parse(contents, own.field, this.control);
    const { codebase, changes } = takeIn(read.codebase, own);
    const { program, warnings } = recompile({ ...this.current, codebase }, [], this.control);
    const what = changes.length > 0 ? `: ${listNames(changes)}` : "";
    const message = `${file.name} was changed by another program, and its changes were taken in${what}.`;
    this.notify([warning("changed-outside", message), ...read.warnings, ...warnings]);
    const text = writeCodebase(codebase);
    this.current = { ...this.current, codebase, program, storage: { file, contents, text, held: codebase } };
  }

  private refreshIfPossible(): void {
    try {
      this.refresh();
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      const hint =
        "The codebase's file is left alone. Until it is mended, answers are about its last good version.";
      const notice: Diagnostic = { ...thrown.diagnostics[0], severity: "warning", hint };
      if (!this.notices.some(({ message }) => message === notice.message)) this.notify([notice]);
    }
  }

  /** The last step of every change. If the file cannot be written, it throws and nothing changes. */
  async adopt(next: State): Promise<void> {
    this.control.checkpoint();
    const { storage } = next;
    const text = storage && writeCodebase(next.codebase);
    if (storage && text !== storage.text) {
      const { file, contents: before, held } = storage;
      const after = await file.write(text!, before, textsLost(held, next.codebase));
      this.notify(removalWarnings(storage, next.codebase));
      this.mark?.writes.push({ file, before, after });
      await this.replace({ ...next, storage: { file, contents: after, text, held: next.codebase } });
    } else await this.replace(next);
  }

  /** Forgets everything, the file too, which stays as it is. */
  async reset(): Promise<void> {
    this.notices = [];
    await this.adopt(emptyState(this.start));
  }

  setMark(): void {
    this.mark = { state: this.current, writes: [] };
  }

  /** A file that someone else has changed since stays as they left it, and `refresh` takes it in. */
  async rollBack(): Promise<void> {
    if (!this.mark) return;
    const { state, writes } = this.mark;
    for (const { file, before, after } of writes.splice(0).reverse()) await file.restore(before, after);
    await this.replace(state);
  }

  private async replace(next: State): Promise<void> {
    const { prover } = this.current;
    this.current = next;
    if (prover !== next.prover) await prover.close();
  }
}
