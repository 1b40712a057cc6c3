import { randomUUID } from "node:crypto";
import type { Display } from "../../magics/session.js";
import { escapeHtml } from "../../visualize/formats/escape-html.js";
import type { Audience } from "../interpreter/interpreter.js";
import { type Output, appendOutput } from "../outputs.js";
import type { FrontEnd } from "./front-ends.js";
import { LiveDisplays } from "./live-displays.js";
import type { Message } from "./wire.js";

/** Text is gathered for this long, since Jupyter's server cuts off a kernel that sends many messages. */
const gatherMilliseconds = 50;
/** Quick work shows no progress bar. */
const quietMilliseconds = 1000;
/** A cell that has shown more than this gets no further bar, since removing one sends it all again. */
const mostResentCharacters = 2 ** 21;

function progressBar(label: string, done: number, total: number): Record<string, string> {
  const percent = total > 0 ? Math.floor(100 * Math.min(1, Math.max(0, done / total))) : undefined;
  const text = percent === undefined ? `${label}…` : `${label}: ${percent}%`;
  const value = percent === undefined ? "" : ` value="${percent}"`;
  return {
    "text/plain": text,
    "text/html": `<div><progress max="100"${value}></progress> ${escapeHtml(text)}</div>`,
  };
}

/**
 * One cell's outputs as broadcasts, with at most one progress bar below them.
 *
 * Jupyter cannot remove a single output, and consoles ignore updates. So the bar goes by clearing the cell and sending
 * the rest again. What is saved in the notebook then does not depend on how long the work took.
 */
export class CellPublisher implements Audience {
  private barId = "";
  /** The session's ids of the results that may go out of date. */
  private readonly ids = new WeakMap<Output, string>();
  private shown: Output[] | undefined = [];
  private shownCharacters = 0;
  private hasBar = false;
  private bar: Record<string, string> | undefined;
  private quietTimer: NodeJS.Timeout | undefined;
  private gathered: Output[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly broadcast: (message: Message) => void,
    private readonly frontEnd: FrontEnd = { kind: "other" },
    private readonly displays = new LiveDisplays(),
  ) {}

  output(output: Output, id?: string): void {
    if (id !== undefined) this.ids.set(output, id);
    this.cancelBar();
    appendOutput(this.gathered, output);
    if (output.output_type === "stream") this.timer ??= setTimeout(() => this.flush(), gatherMilliseconds);
    else this.flush();
  }

  outdate(id: string, reason: string | undefined): void {
    const message = this.displays.update(id, reason);
    if (message) this.broadcast(message);
  }

  progress(label: string, done: number, total: number): void {
    if (!this.shown) return;
    this.bar = progressBar(label, done, total);
    if (this.hasBar) this.drawBar();
    else this.quietTimer ??= setTimeout(() => this.drawBar(), quietMilliseconds);
  }

  /** Call it before the cell's `idle`. A timer that the cell set may still print afterwards. */
  finish(): void {
    this.cancelBar();
    this.flush();
    this.shown = undefined;
  }

  private cancelBar(): void {
    clearTimeout(this.quietTimer);
    this.quietTimer = undefined;
  }

  private drawBar(): void {
    if (!this.shown) return;
    if (!this.hasBar) this.barId = randomUUID();
    const content = { data: this.bar, metadata: {}, transient: { display_id: this.barId } };
    this.broadcast({ type: this.hasBar ? "update_display_data" : "display_data", content });
    this.hasBar = true;
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const outputs = this.gathered;
    this.gathered = [];
    if (this.hasBar) {
      this.hasBar = false;
      const earlier = this.frontEnd.kind === "console" ? [] : (this.shown ?? []);
      this.broadcast({ type: "clear_output", content: { wait: earlier.length + outputs.length > 0 } });
      for (const output of earlier) this.send(output);
    }
    for (const output of outputs) {
      this.send(output);
      this.remember(output);
    }
  }

  private remember(output: Output): void {
    if (!this.shown) return;
    appendOutput(this.shown, output);
    this.shownCharacters += JSON.stringify(output).length;
    if (this.shownCharacters > mostResentCharacters) this.shown = undefined;
  }

  private send(output: Output): void {
    const { output_type: type, ...content } = output;
    const { kind, cellId } = this.frontEnd;
    const id = this.ids.get(output);
    if (output.output_type === "display_data" && kind === "console") return this.sendToConsole(output);
    // JupyterLab never updates an `execute_result`, so there a cell's last value goes as a display.
    if (id === undefined || !("data" in output) || (type === "execute_result" && kind !== "editor")) {
      return this.broadcast({ type, content });
    }
    this.broadcast({ type: "display_data", content: this.displays.contentFor(id, output, cellId) });
  }

  /** A console that can open a picture prints none of the text that comes with it. */
  private sendToConsole({ data: { "image/png": png, ...text }, metadata }: Display): void {
    this.broadcast({ type: "display_data", content: { data: text, metadata } });
    if (png) this.broadcast({ type: "display_data", content: { data: { "image/png": png }, metadata } });
  }
}
