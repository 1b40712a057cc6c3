// What deleting cells does to a codebase.
import { warning } from "../../language/text/diagnostics.js";
import { type Codebase, type Entry, updated, versionsOf } from "../codebase/codebase.js";
import { type Edit, drop } from "../codebase/edits.js";
import { listNames } from "../codebase/merge.js";
import type { HostedCell } from "../host.js";
import type { State } from "./store.js";

/**
 * Tells new deletions from old. JupyterLab goes on reporting a cell that was pasted or brought back by undo, and sends
 * the same list with every cell of one Run All.
 */
export class DeletionReports {
  private last = new Set<string>();

  newIn({ id, deletedCells = [] }: HostedCell): string[] {
    const fresh = deletedCells.filter((deleted) => deleted !== id && !this.last.has(deleted));
    this.last = new Set(deletedCells);
    return fresh;
  }
}

/** They become the file's own. */
function orphaned(codebase: Codebase, entries: readonly Entry[]): Codebase {
  const owned = entries.map(
    (entry) =>
      [
        entry.definition.name,
        { ...entry, cell: undefined, run: undefined, earlier: [], stored: true },
      ] as const,
  );
  return updated(codebase, new Map(owned));
}

/** A cell that is reported may only have been moved, so its report alone takes no function out of a file. */
export function withoutCells({ codebase, storage }: State, cells: ReadonlySet<string>): Edit {
  const isDeleted = ({ cell }: Entry): boolean => cell !== undefined && cells.has(cell);
  const last = [...codebase.entries.values()].filter((entry) => versionsOf(entry).every(isDeleted));
  const edit = drop(storage ? orphaned(codebase, last) : codebase, isDeleted);
  if (last.length === 0) return edit;
  const names = listNames(last.map(({ definition }) => definition.name));
  const notice = storage
    ? warning("cell-deleted", `What deleted cells defined stays in ${storage.file.name}: ${names}.`, {
        hint: "%forget NAME removes a function.",
      })
    : warning("cell-deleted", `What deleted cells defined is forgotten: ${names}.`, {
        hint: "If the cell was only moved, run it again.",
      });
  return { ...edit, warnings: [notice, ...edit.warnings] };
}
