import { refuse } from "../language/text/diagnostics.js";
import type { ExportOptions } from "../visualize/export.js";
import { type SvgSource, createSvg, isSvg, svgView } from "../visualize/user-svg.js";
import { type Shown, isShown } from "../visualize/view.js";
import type { Result } from "../workspace/results.js";
import { Workspace } from "../workspace/workspace.js";
import { readOptions, readText } from "../workspace/options/arguments.js";
import { exportOptions, exportToFile } from "./export-file.js";

/** A result or a picture as something to show. */
export function asShown(value: unknown, alt?: string): Shown | undefined {
  if (isShown(value)) return value;
  return isSvg(value) ? svgView(value as SvgSource, alt) : undefined;
}

/** A string is a picture only here, where one was asked for. */
function shownOrRefused(value: unknown, alt?: string): Shown {
  if (typeof value === "string") return svgView(value, alt);
  return (
    asShown(value, alt) ??
    refuse("wrong-kind", "Expected a result of one of prelude's methods, or an SVG picture.", {
      hint: isPromise(value)
        ? "This is a promise: put await before it."
        : "console.log prints any other value.",
    })
  );
}

function isPromise(value: unknown): boolean {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

/** The running cell. */
interface Outlet {
  show(shown: Shown): Promise<void>;
  isReadOnly(): boolean;
}

/** The global `prelude` of TypeScript cells: the workspace that the magics use, with ways to show what it gives. */
export class NotebookPrelude extends Workspace {
  readonly #outlet: Outlet;

  constructor(outlet: Outlet) {
    super();
    this.#outlet = outlet;
  }

  /** Shows a result as its magic would, or an SVG picture with `alt` as its description. `%export` then writes it. */
  display(value: Result | SvgSource, alt?: string): Promise<void> {
    return this.#outlet.show(shownOrRefused(value, alt));
  }

  /** A D3 selection of an empty `<svg>`, to draw in and then to pass to `display`. */
  svg(width: number, height: number): ReturnType<typeof createSvg> {
    return createSvg(width, height);
  }

  /** Writes a result or a picture to a file whose name ends in `.svg`, `.png`, `.pdf`, `.tex`, `.csv` or `.json`. */
  async export(value: Result | SvgSource, file: string, options: ExportOptions = {}): Promise<void> {
    const path = readText(file, "The file's path");
    await exportToFile(
      shownOrRefused(value),
      path,
      readOptions(exportOptions, options),
      this.#outlet.isReadOnly(),
    );
  }
}
