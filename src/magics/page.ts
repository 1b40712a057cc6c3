import { randomUUID } from "node:crypto";
import type { Host } from "../workspace/host.js";
import type { Result } from "../workspace/results.js";
import type { Cell } from "./session.js";

interface Showing {
  readonly result: Result;
  /** The run that showed it. */
  readonly cell: Cell;
  reason?: string;
}

const undone = "A later error in this cell took its changes back.";

/** The results that the notebook's cells show, each marked while it is not true of those cells. */
export class Page {
  private readonly showings = new Map<string, Showing>();
  private count = 0;
  /** Ids must differ from those of a kernel that the same page had before a restart. */
  private readonly prefix = randomUUID();

  constructor(private readonly host: Host) {}

  /** Forgets what this run's outputs replace. A cell without an id cannot be followed beyond its own run. */
  begin({ id }: Cell): void {
    for (const [displayId, { cell }] of this.showings) {
      if (cell.id === undefined || cell.id === id) this.showings.delete(displayId);
    }
  }

  /** Gives the id for the result's display. */
  add(result: Result, cell: Cell): string {
    const id = `${this.prefix}-${++this.count}`;
    this.showings.set(id, { result, cell });
    return id;
  }

  /** Marks, for good, those of this run's results that its rollback has made untrue. */
  markUndone(cell: Cell): void {
    for (const [id, showing] of this.showings) {
      const { kind } = showing.result;
      const isChange = kind === "change" || kind === "settings" || kind === "codebase";
      if (showing.cell !== cell || !(isChange || this.host.isUndone(showing.result))) continue;
      this.showings.delete(id);
      cell.outdate?.(id, undone);
    }
  }

  /** Call it when a cell has ended. */
  review(running: Cell): void {
    for (const [id, showing] of this.showings) {
      const reason = this.host.whyOutOfDate(showing.result);
      if (reason !== showing.reason) running.outdate?.(id, reason);
      showing.reason = reason;
    }
  }
}
