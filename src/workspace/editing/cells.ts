import type { FunctionReport } from "../../analysis/contracts/results.js";
import { InputError, warning } from "../../language/text/diagnostics.js";
import type { Program } from "../../language/program/program.js";
import { Source } from "../../language/text/source.js";
import { readOptions } from "../options/arguments.js";
import { applyEdit, settingsOf, stateAfter } from "./changes.js";
import { type Entry, entryOf } from "../codebase/codebase.js";
import { type Edit, define } from "../codebase/edits.js";
import { listNames } from "../codebase/merge.js";
import type { Host, HostedCell } from "../host.js";
import { solvingOptions } from "../options/options.js";
import { Prover, withSettings } from "../questions/prover.js";
import type { SettingsOptions } from "../options/requests.js";
import type { ChangeResult, Origin, Settings } from "../results.js";
import { checkFunctionName, parseSource } from "../sources/sources.js";
import type { Store } from "./store.js";

/** Knows which cell defined what. Outside a notebook there is never a cell, and nothing is dropped. */
export class Cells implements Host {
  private cell?: HostedCell;
  /** By the current run of the cell. */
  private defined = new Set<string>();
  private sourceCount = 0;
  /** A front end reports each deletion once, so it is remembered until the file lets us act on it. */
  private readonly deleted = new Set<string>();

  constructor(private readonly store: Store) {}

  get program(): Program {
    return this.store.state.program;
  }

  get settings(): Settings {
    return settingsOf(this.store.state);
  }

  originOf(name: string): Origin | undefined {
    return this.store.state.codebase.entries.get(name)?.origin;
  }

  reportOf(name: string): FunctionReport | undefined {
    const { program, prover } = this.store.state;
    return prover.loadedVerifier?.cachedReport(program, name);
  }

  beginCell(cell: HostedCell): Promise<void> {
    return this.store.inTurn(async () => {
      [this.cell, this.defined, this.sourceCount] = [cell, new Set(), 0];
      this.store.control = cell.control;
      this.store.setMark();
      for (const id of cell.deletedCells ?? []) this.deleted.add(id);
      // A cell that was cut and pasted comes back under its old id.
      if (cell.id !== undefined) this.deleted.delete(cell.id);
      if (this.deleted.size > 0) await this.dropDeleted();
      this.store.setMark();
    });
  }

  defineCell(source: Source, looseName?: string): Promise<ChangeResult> {
    return this.store.change(() => this.defineNow(source, looseName, (entry) => this.isLeftOver(entry)));
  }

  /** For `Workspace.define`. A script may define the rest later, so only `endCell` drops anything. */
  defineText(text: string, looseName?: string): Promise<ChangeResult> {
    const name = `${this.cell ? `${this.cell.name}, ` : ""}source ${++this.sourceCount}`;
    return this.defineNow(new Source(name, text), looseName);
  }

  async endCell(): Promise<ChangeResult | undefined> {
    const isLeftOver = (entry: Entry): boolean => this.isLeftOver(entry);
    if (!(await this.store.inTurn(() => this.holds(isLeftOver)))) return undefined;
    return this.store.change(() => applyEdit(this.store, this.dropping(isLeftOver)));
  }

  undoCell(): Promise<void> {
    return this.store.inTurn(() => this.store.rollBack());
  }

  async withSettings<Value>(
    options: Omit<SettingsOptions, "field">,
    work: () => Promise<Value>,
  ): Promise<Value> {
    const { settings } = this.store.state.prover;
    const changed = withSettings(settings, readOptions(solvingOptions, options));
    if (changed === settings) return work();
    const prover = new Prover(changed);
    await this.store.inTurn(() => (this.store.guestProver = prover));
    try {
      return await work();
    } finally {
      await this.store.inTurn(() => (this.store.guestProver = undefined));
      await prover.close();
    }
  }

  private isLeftOver({ cell, definition }: Entry): boolean {
    return cell !== undefined && cell === this.cell?.id && !this.defined.has(definition.name);
  }

  private holds(isSought: (entry: Entry) => boolean): boolean {
    return [...this.store.state.codebase.entries.values()].some(isSought);
  }

  private dropping(isDropped: (entry: Entry) => boolean): Edit {
    return define(this.store.state.codebase, [], isDropped);
  }

  private async defineNow(
    source: Source,
    looseName?: string,
    isLeftOver?: (entry: Entry) => boolean,
  ): Promise<ChangeResult> {
    if (looseName !== undefined) checkFunctionName(looseName);
    const { definitions, warnings } = parseSource(source, this.store.control, looseName);
    const entries = definitions.map((definition) => entryOf(definition, { kind: "user" }, this.cell?.id));
    const edit = define(this.store.state.codebase, entries, isLeftOver);
    const result = await applyEdit(this.store, { ...edit, warnings: [...warnings, ...edit.warnings] });
    for (const { name } of definitions) this.defined.add(name);
    return result;
  }

  private async dropDeleted(): Promise<void> {
    const { store } = this;
    const isDeleted = ({ cell }: Entry): boolean => cell !== undefined && this.deleted.has(cell);
    try {
      if (this.holds(isDeleted)) {
        store.refresh();
        const before = store.state.codebase.entries;
        const { next, warnings } = stateAfter(store, this.dropping(isDeleted));
        await store.adopt(next);
        const names = [...before.keys()].filter(
          (name) => next.codebase.entries.get(name) !== before.get(name),
        );
        const message = `What deleted cells defined is forgotten: ${listNames(names)}.`;
        if (names.length > 0) store.notify([warning("cell-deleted", message), ...warnings]);
      }
      this.deleted.clear();
    } catch (thrown) {
      // The cell about to run is not at fault, and may be the one that mends the file.
      if (!(thrown instanceof InputError)) throw thrown;
    }
  }
}
