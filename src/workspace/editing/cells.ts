import type { FunctionReport } from "../../analysis/contracts/results.js";
import { InputError } from "../../language/text/diagnostics.js";
import type { Program } from "../../language/program/program.js";
import { Source } from "../../language/text/source.js";
import { readOptions } from "../options/arguments.js";
import { applyEdit, configure, settingsOf, stateAfter } from "./changes.js";
import { type Entry, entryOf, versionsOf } from "../codebase/codebase.js";
import { define, drop } from "../codebase/edits.js";
import { ownConstants } from "./constants.js";
import { DeletionReports, withoutCells } from "./deletions.js";
import {
  type Ground,
  Grounds,
  definitionGround,
  differences,
  everyGround,
  groundsOf,
  overrideGrounds,
  writtenGrounds,
} from "./grounds.js";
import { type Debt, Ledger } from "./ledger.js";
import type { CellSource, Host, HostedCell } from "../host.js";
import { solvingOptions } from "../options/options.js";
import { readOverrides } from "../options/overrides.js";
import { Prover, withSettings } from "../questions/prover.js";
import type { SolvingOptions } from "../options/requests.js";
import type { ChangeResult, Origin, Settings, SettingsResult } from "../results.js";
import { fieldCommentWarnings } from "../sources/header.js";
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
  private readonly reports = new DeletionReports();
  private readonly ledger = new Ledger();
  private readonly bases = new WeakMap<object, { grounds: Ground[]; debts: Debt[] }>();

  constructor(private readonly store: Store) {
    store.review = (result, state) => {
      if (!this.cell) return;
      if (result.kind === "change")
        this.record(
          [...result.functions, ...(result.constants ?? [])].map(({ name }) =>
            definitionGround(state.codebase, name),
          ),
        );
      const grounds = groundsOf(result, state);
      const isListing = result.kind === "codebase" || result.kind === "settings";
      if (!isListing) result.diagnostics.push(...this.ledger.warningsFor(grounds));
      this.bases.set(result, { grounds, debts: this.ledger.debtsOf(grounds) });
    };
  }

  get createdFile(): boolean {
    return this.cell?.createdFile ?? false;
  }

  /** The running cell has given these. */
  record(grounds: readonly Ground[]): void {
    if (this.cell) this.ledger.record(grounds);
  }

  /** The workspace has been reset. */
  forgetAll(): void {
    this.deleted.clear();
    this.ledger.reset();
  }

  whyOutOfDate(result: object): string | undefined {
    return this.ledger.faultOf(this.bases.get(result)?.debts ?? []);
  }

  isUndone(result: object): boolean {
    const actual = new Grounds(everyGround(this.store.state));
    return this.bases.get(result)?.grounds.some((ground) => !actual.has(ground)) ?? false;
  }

  idle(): Promise<void> {
    return this.store.idle();
  }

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
      this.store.drafts = cell.readOnly ? (this.store.drafts ?? new Map()) : undefined;
      this.store.setMark();
      this.ledger.begin(cell);
      for (const id of this.reports.newIn(cell)) {
        this.deleted.add(id);
        this.ledger.delete(id);
      }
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

  overrideConstants(text: string | undefined, startsAnew: boolean): Promise<SettingsResult> {
    const { store } = this;
    return store.change(async () => {
      const given = readOverrides(text === undefined ? [] : [text]);
      const constants = new Map([...(startsAnew ? [] : store.state.overrides), ...given]);
      const result = await configure(store, { constants });
      this.record(overrideGrounds(given));
      return result;
    });
  }

  async endCell(): Promise<ChangeResult | undefined> {
    const isLeftOver = (entry: Entry): boolean => this.isLeftOver(entry);
    const { store } = this;
    const change = (await store.inTurn(() => this.holds(isLeftOver)))
      ? await store.change(() => applyEdit(store, drop(store.state.codebase, isLeftOver)))
      : undefined;
    this.ledger.commit(true);
    const isNews = change && change.removed.length + change.dependents.length + change.diagnostics.length > 0;
    return isNews ? change : undefined;
  }

  leaveCell(): Promise<void> {
    return this.store.inTurn(() => this.ledger.commit(false));
  }

  undoCell(sources: readonly CellSource[] = []): Promise<string[]> {
    return this.store.inTurn(async () => {
      const changed = this.store.state;
      const constants = ownConstants(changed.codebase, () => false);
      await this.store.rollBack();
      const written = sources.flatMap((source) => writtenGrounds(source, constants));
      this.ledger.abandon(written, new Grounds(everyGround(this.store.state)));
      return differences(changed, this.store.state, written);
    });
  }

  async withSettings<Value>(options: SolvingOptions, work: () => Promise<Value>): Promise<Value> {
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

  private get constants(): string[] {
    return ownConstants(
      this.store.state.codebase,
      (entry) => this.isLeftOver(entry) && !entry.earlier?.length,
    );
  }

  private isLeftOver({ cell, definition }: Entry): boolean {
    return cell !== undefined && cell === this.cell?.id && !this.defined.has(definition.name);
  }

  private holds(isSought: (entry: Entry) => boolean): boolean {
    return [...this.store.state.codebase.entries.values()].flatMap(versionsOf).some(isSought);
  }

  private async defineNow(
    source: Source,
    looseName?: string,
    isLeftOver?: (entry: Entry) => boolean,
  ): Promise<ChangeResult> {
    if (looseName !== undefined) checkFunctionName(looseName);
    const { definitions, warnings } = parseSource(source, this.store.control, looseName, this.constants);
    const hint = this.cell ? "Set it with %field P." : "Set it with configure({ field }).";
    warnings.push(...fieldCommentWarnings(source, this.store.state.codebase.field, hint));
    const entries = definitions.map((definition) => ({
      ...entryOf(definition, { kind: "user" }),
      cell: this.cell?.id,
      run: this.cell?.name,
    }));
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
        const { next, warnings } = stateAfter(store, withoutCells(store.state, this.deleted));
        await store.adopt(next);
        store.notify(warnings);
      }
      this.deleted.clear();
    } catch (thrown) {
      // The cell about to run is not at fault, and may be the one that mends the file.
      if (!(thrown instanceof InputError)) throw thrown;
    }
  }
}
