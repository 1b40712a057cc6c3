import { refuse } from "../language/diagnostics.js";
import { createSvg, isSvg, svgView } from "../visualize/user-svg.js";
import { type Shown, isShown } from "../visualize/view.js";
import type { Result } from "../workspace/results.js";
import { Workspace } from "../workspace/workspace.js";
import { exportToFile } from "./export-file.js";

/** SVG source, an `<svg>` element, or a D3 selection of one. */
export type Picture = string | { outerHTML: string } | { node(): unknown };

/** A result or a picture as something to show. A string is a picture only where one was asked for. */
export function asShown(value: unknown, alt?: string): Shown | undefined {
  if (isShown(value)) return value;
  return isSvg(value) ? svgView(value as Parameters<typeof svgView>[0], alt) : undefined;
}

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

/** The global `prelude` of TypeScript cells: the workspace that the magics use, with ways to show what it gives. */
export class NotebookPrelude extends Workspace {
  readonly #show: (shown: Shown) => Promise<void>;

  constructor(show: (shown: Shown) => Promise<void>) {
    super();
    this.#show = show;
  }

  /** Shows a result as its magic would, or an SVG picture with `alt` as its description. `%export` then writes it. */
  display(value: Result | Picture, alt?: string): Promise<void> {
    return this.#show(shownOrRefused(value, alt));
  }

  /** A D3 selection of an empty `<svg>`, to draw in and then to pass to `display`. */
  svg(width: number, height: number): ReturnType<typeof createSvg> {
    return createSvg(width, height);
  }

  /** Writes a result or a picture to a file whose name ends in `.svg`, `.png`, `.tex`, `.csv` or `.json`. */
  async export(value: Result | Picture, file: string): Promise<void> {
    await exportToFile(shownOrRefused(value), file);
  }
}
