import { randomUUID } from "node:crypto";
import type { Display } from "../../magics/session.js";
import { markedOutOfDate } from "../out-of-date.js";
import type { Message } from "./wire.js";

/** Only front ends without cell ids come near it. */
const mostKept = 2_000;

interface LiveDisplay {
  display: Display;
  cellId?: string;
  /** Jupyter's `display_id`, as it was last sent. */
  displayId: string;
  reason?: string;
}

/** The results on the user's page that may yet go out of date, by the session's id for each. */
export class LiveDisplays {
  private readonly displays = new Map<string, LiveDisplay>();

  /**
   * The content to send for a display. Each sending has a new `display_id`: under an old one, JupyterLab would also
   * overwrite whatever now stands where the display once stood.
   */
  contentFor(id: string, display: Display, cellId?: string): object {
    const live = { display, cellId, displayId: randomUUID(), reason: this.displays.get(id)?.reason };
    this.displays.set(id, live);
    if (this.displays.size > mostKept) this.displays.delete(this.displays.keys().next().value!);
    return contentOf(live);
  }

  /** Nothing if the display is gone from the page, or is marked so already. */
  update(id: string, reason: string | undefined): Message | undefined {
    const live = this.displays.get(id);
    if (!live || live.reason === reason) return undefined;
    live.reason = reason;
    return { type: "update_display_data", content: contentOf(live) };
  }

  /** A cell that runs again has lost its outputs. */
  forgetCell(cellId: string): void {
    for (const [id, live] of this.displays) if (live.cellId === cellId) this.displays.delete(id);
  }
}

function contentOf({ display, reason, displayId }: LiveDisplay): object {
  return { ...markedOutOfDate(display, reason), transient: { display_id: displayId } };
}
