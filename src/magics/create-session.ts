import { type Diagnostic, InputError, error } from "../language/text/diagnostics.js";
import { Source } from "../language/text/source.js";
import { type Control, Interrupted, unattended } from "../system/control.js";
import { packageVersion } from "../system/version.js";
import { toBundle } from "../visualize/bundle.js";
import type { Shown } from "../visualize/view.js";
import { hostOf } from "../workspace/workspace.js";
import { adviceFor } from "./editing/advice.js";
import { completenessOf } from "./editing/completeness.js";
import { complete } from "./editing/completion.js";
import { inspect } from "./editing/inspection.js";
import { withFacts } from "./facts/facts.js";
import { NotebookPrelude, asShown } from "./global.js";
import { type Invocation, readCell } from "./invocation.js";
import type { Notebook } from "./magic.js";
import { Page } from "./page.js";
import { throwAt, throwIn } from "./placing.js";
import { magics } from "./registry.js";
import type { Cell, Completeness, Completions, Display, Provenance, Session } from "./session.js";
import { startsWithMagic } from "./splitter.js";
import { sourcesIn, withUndone } from "./undoing.js";

const nameOf = ({ count }: Cell): string => `In [${count}]`;

const inspectionMilliseconds = 10_000;

function patienceOf(milliseconds: number): Control {
  const deadline = performance.now() + milliseconds;
  function checkpoint(): void {
    if (performance.now() > deadline) throw new Interrupted();
  }
  return { ...unattended, checkpoint };
}

class NotebookSession implements Session {
  readonly global: NotebookPrelude = new NotebookPrelude({
    show: (shown) => this.showResult(shown),
    isReadOnly: () => this.cell?.readOnly ?? false,
  });
  private readonly notebook: Notebook = { workspace: this.global, host: hostOf(this.global), magics };
  private readonly page = new Page(this.notebook.host);
  private cell?: Cell;
  /** The last cell's control may have been interrupted, and has nowhere to show progress. This stands in for it. */
  private inspecting?: Control;
  /** Displays go out in the order in which they were asked for, whether or not a script awaits them. */
  private showing: Promise<unknown> = Promise.resolve();

  owns(code: string): boolean {
    return startsWithMagic(code);
  }

  async execute(cell: Cell): Promise<void> {
    await this.begin(cell);
    const source = new Source(nameOf(cell), cell.code);
    const { last } = this.notebook;
    try {
      for (const invocation of readCell(magics, source)) await this.invoke(invocation);
      await this.dropUndefined();
    } catch (thrown) {
      const undone = await this.notebook.host.undoCell(sourcesIn(source));
      if (undone.length > 0) this.page.markUndone(cell);
      this.notebook.last ??= last;
      throw withUndone(thrown, undone, source);
    } finally {
      this.page.review(cell);
    }
  }

  async complete(code: string, cursor: number): Promise<Completions> {
    return complete(this.notebook, code, cursor);
  }

  async inspect(code: string, cursor: number): Promise<Display | undefined> {
    this.inspecting = patienceOf(inspectionMilliseconds);
    try {
      const shown = await inspect(this.notebook, code, cursor);
      return shown && (await toBundle(shown));
    } finally {
      this.inspecting = undefined;
    }
  }

  isComplete(code: string): Completeness {
    return completenessOf(code);
  }

  beginScript(cell: Cell): Promise<void> {
    return this.begin(cell);
  }

  async settle(): Promise<void> {
    await this.notebook.host.idle();
    await this.showing;
  }

  async endScript(succeeded: boolean): Promise<void> {
    try {
      await this.settle();
      await (succeeded ? this.dropUndefined() : this.notebook.host.leaveCell());
    } finally {
      if (this.cell) this.page.review(this.cell);
    }
  }

  async displayOf(value: unknown): Promise<Display | undefined> {
    const shown = asShown(value);
    this.notebook.last = shown ?? this.notebook.last;
    return shown && this.displayFor(shown, this.cell);
  }

  adviceFor(code: string): string | undefined {
    return adviceFor(magics, code);
  }

  provenance(): Provenance {
    const { field, solver } = this.notebook.host.settings;
    return { version: packageVersion(), field, solver };
  }

  close(): Promise<void> {
    return this.global.close();
  }

  private begin(cell: Cell): Promise<void> {
    const { id, deletedCells, code, readOnly, createdFile } = (this.cell = cell);
    this.notebook.readOnly = readOnly;
    this.page.begin(cell);
    const control: Control = {
      checkpoint: () => (this.inspecting ?? cell.control).checkpoint(),
      progress: (...state) => (this.inspecting ?? cell.control).progress(...state),
    };
    return this.notebook.host.beginCell({
      name: nameOf(cell),
      id,
      deletedCells,
      code,
      readOnly,
      createdFile,
      control,
    });
  }

  private async invoke(invocation: Invocation): Promise<void> {
    const { magic, statement, warnings, expectations } = invocation;
    this.cell!.control.checkpoint();
    let outcome: Shown;
    try {
      outcome = await magic.run(invocation, this.notebook);
    } catch (thrown) {
      throwIn(statement, thrown);
    }
    if (outcome.kind !== "view") outcome.diagnostics.unshift(...warnings);
    await (outcome.kind === "view" ? this.show(outcome) : this.showResult(outcome));

    const missed: Diagnostic[] = [];
    const hint = "A cell with an error leaves the codebase as it was.";
    for (const { written, check } of expectations) {
      const difference = await check(outcome, this.notebook).catch((thrown) => throwAt(written, thrown));
      if (difference) missed.push(error("unexpected-verdict", difference, { span: written, hint }));
    }
    if (missed.length > 0) throw new InputError(missed);
  }

  /** Drops what the cell defined when it last ran, and not this time. */
  private async dropUndefined(): Promise<void> {
    const change = await this.notebook.host.endCell();
    if (change) await this.show(change);
  }

  private showResult(shown: Shown): Promise<void> {
    this.notebook.last = shown;
    return this.show(shown);
  }

  private async displayFor(shown: Shown, cell: Cell | undefined): Promise<Display> {
    const display = withFacts(await toBundle(shown), shown);
    return shown.kind === "view" || !cell?.outdate ? display : { ...display, id: this.page.add(shown, cell) };
  }

  private show(shown: Shown): Promise<void> {
    const { cell } = this;
    const published = this.showing.then(async () => cell?.publish(await this.displayFor(shown, cell)));
    this.showing = published.catch(() => {});
    // A promise of its own, so that Node reports a rejection that nobody awaits.
    return published.then(() => {});
  }
}

export function createSession(): Session {
  return new NotebookSession();
}
