import { type Diagnostic, warning } from "../../language/text/diagnostics.js";
import { listNames } from "../codebase/merge.js";
import type { HostedCell } from "../host.js";
import { type Ground, Grounds } from "./grounds.js";

/** A ground, with the cell that gave it. */
export interface Debt extends Ground {
  readonly cell: string;
}

interface Account {
  /** The cell's text when it gave these. */
  readonly code: string | undefined;
  readonly given: Grounds;
  /** False once the workspace has been reset. */
  isInForce: boolean;
}

/** Remembers what each cell's text gives, and so which results are still true of the page. */
export class Ledger {
  /** By cell id, in the order in which they last ran. */
  private readonly accounts = new Map<string, Account>();
  private readonly deleted = new Set<string>();
  /** By subject, the failed cell whose text has another version than the codebase. */
  private readonly unapplied = new Map<string, HostedCell>();
  private cell?: HostedCell;
  private given = new Grounds();

  begin(cell: HostedCell): void {
    [this.cell, this.given] = [cell, new Grounds()];
    if (cell.id !== undefined) this.deleted.delete(cell.id);
  }

  /** The running cell has put these in the codebase. */
  record(grounds: readonly Ground[]): void {
    for (const ground of grounds) this.given.add(ground);
  }

  /** The running cell's changes stay. One that was cut short may still give what it did not get to. */
  commit(isComplete: boolean): void {
    const { given } = this;
    for (const { subject } of given.all) this.unapplied.delete(subject);
    const unreached = isComplete ? [] : (this.account?.given.all ?? []);
    this.settle([...unreached.filter(({ subject }) => !given.covers(subject)), ...given.all]);
  }

  /** The running cell's changes were taken back, and the codebase is `actual`. Its text also holds `written`. */
  abandon(written: readonly Ground[], actual: Grounds): void {
    const { cell, account } = this;
    const wanted = new Grounds([...this.given.all, ...written]);
    const before = account?.given.all ?? [];
    const isEdited = account?.code === undefined || account.code !== cell?.code;
    const isWithdrawn = (ground: Ground): boolean => isEdited && !wanted.has(ground);
    const pending = [...this.unapplied].filter(([, { id }]) => id !== undefined && id === cell?.id);
    const subjects = [
      ...before.filter((ground) => isWithdrawn(ground) && actual.has(ground)),
      ...wanted.all.filter((ground) => !actual.has(ground)),
    ].map(({ subject }) => subject);
    const stillPending = pending.map(([subject]) => subject).filter((subject) => !wanted.covers(subject));
    this.settle([
      ...before.filter((ground) => !isWithdrawn(ground)),
      ...wanted.all.filter((ground) => actual.has(ground)),
    ]);
    if (cell) for (const subject of [...subjects, ...stillPending]) this.unapplied.set(subject, cell);
  }

  delete(id: string): void {
    this.accounts.delete(id);
    this.deleted.add(id);
    this.dropUnapplied(id);
  }

  /** What cells gave so far is no longer what new results rest on. Their old results stay true of them. */
  reset(): void {
    for (const account of this.accounts.values()) account.isInForce = false;
    this.unapplied.clear();
  }

  /** What no cell gave, such as a function of the codebase's file, is no debt. */
  debtsOf(grounds: readonly Ground[]): Debt[] {
    const givers = [...this.accounts]
      .filter(([id, { isInForce }]) => isInForce && id !== this.cell?.id)
      .reverse();
    return grounds.flatMap((ground) => {
      const cell = this.given.has(ground)
        ? undefined
        : givers.find(([, { given }]) => given.has(ground))?.[0];
      return cell === undefined ? [] : { ...ground, cell };
    });
  }

  /** Why a result with these debts is out of date, if it is. A copy of a deleted cell stands in for it. */
  faultOf(debts: readonly Debt[]): string | undefined {
    const accounts = [...this.accounts.values()];
    const isDeleted = (debt: Debt): boolean =>
      this.deleted.has(debt.cell) && !accounts.some(({ given }) => given.has(debt));
    const isEdited = (debt: Debt): boolean => this.accounts.get(debt.cell)?.given.has(debt) === false;
    const [deleted, edited] = [isDeleted, isEdited].map((isSo) =>
      debts.filter(isSo).map(({ subject }) => subject),
    );
    if (edited.length > 0) return `This rests on an earlier version of ${listNames(edited)}.`;
    return deleted.length > 0
      ? `This rests on ${listNames(deleted)}, from a cell that was deleted.`
      : undefined;
  }

  warningsFor(grounds: readonly Ground[]): Diagnostic[] {
    const old = grounds.filter((ground) => this.unapplied.has(ground.subject) && !this.given.has(ground));
    if (old.length === 0) return [];
    const runs = listNames([...new Set(old.map(({ subject }) => this.unapplied.get(subject)!.name))]);
    const subjects = listNames(old.map(({ subject }) => subject));
    const message = `${runs} ended in an error, so this result uses ${subjects} from before it.`;
    return [warning("cell-undone", message, { hint: "Mend that cell and run it again." })];
  }

  private get account(): Account | undefined {
    return this.cell?.id === undefined ? undefined : this.accounts.get(this.cell.id);
  }

  private settle(given: readonly Ground[]): void {
    const { id, code } = this.cell ?? {};
    if (id === undefined) return;
    this.dropUnapplied(id);
    this.accounts.delete(id);
    this.accounts.set(id, { code, given: new Grounds(given), isInForce: true });
  }

  private dropUnapplied(id: string): void {
    for (const [subject, cell] of this.unapplied) if (cell.id === id) this.unapplied.delete(subject);
  }
}
