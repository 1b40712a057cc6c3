import type { Request } from "./wire.js";

/** What a front end can do with a cell's outputs. */
export interface FrontEnd {
  /** `editor`: its cells are edited and deleted, as in JupyterLab. `console`: what it has printed stays. */
  kind: "editor" | "console" | "other";
  cellId?: string;
}

/** The protocol does not name a front end, so each is known by what it sends. */
export class FrontEnds {
  private readonly prompting = new Set<unknown>();

  /** Only a front end with a prompt asks for these. */
  notice({ header }: Request): void {
    if (["is_complete_request", "history_request"].includes(header.msg_type))
      this.prompting.add(header.session);
  }

  of({ header, metadata, content }: Request): FrontEnd {
    const cellId = typeof metadata.cellId === "string" ? metadata.cellId : undefined;
    if (cellId !== undefined)
      return { kind: Array.isArray(metadata.deletedCells) ? "editor" : "other", cellId };
    return { kind: this.prompting.has(header.session) && content.allow_stdin === true ? "console" : "other" };
  }
}
