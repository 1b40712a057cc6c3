// Pictures that users make themselves. They are shown in an <img>, where no script runs.
import { refuse } from "../language/text/diagnostics.js";
import { type View, exhibiting, figure, paragraph } from "./document.js";
import type { SvgSelection } from "./figures/dom.js";

/** SVG source, an `<svg>` element, or a D3 selection of one. */
export type SvgSource = string | { outerHTML: string } | { node(): unknown };

const namespaces = { xmlns: "http://www.w3.org/2000/svg", "xmlns:xlink": "http://www.w3.org/1999/xlink" };
const pixelsPer: Record<string, number> = {
  "": 1,
  px: 1,
  pt: 96 / 72,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  em: 16,
};
/** What browsers give a picture that states no size. */
const defaultSize = [300, 150];

function elementOf(value: unknown): Partial<Element> | undefined {
  const selection = value as { node?: unknown; selectAll?: unknown } | undefined;
  const isSelection = typeof selection?.node === "function" && typeof selection.selectAll === "function";
  return isSelection ? (selection as { node(): Element }).node() : (value as Partial<Element>);
}

/** Whether a value is an `<svg>` element, or a D3 selection of one. */
export function isSvg(value: unknown): boolean {
  const element = elementOf(value);
  return element?.localName === "svg" && typeof element.outerHTML === "string";
}

function sizeOf(rootTag: string): [width: number, height: number] {
  const attribute = (name: string): string =>
    rootTag.match(new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`))?.[1].trim() ?? "";
  const length = (name: string): number => {
    const [, number, unit] = attribute(name).match(/^([\d.]+)([a-z]*)$/) ?? [];
    return Number(number) * pixelsPer[unit];
  };
  const box = attribute("viewBox")
    .split(/[\s,]+/)
    .slice(2)
    .map(Number);
  const [boxWidth, boxHeight] = box.length === 2 && box.every((side) => side > 0) ? box : defaultSize;
  const width = length("width") || (length("height") * boxWidth) / boxHeight || boxWidth;
  return [Math.ceil(width), Math.ceil(length("height") || (width * boxHeight) / boxWidth)];
}

/** Throws `InputError` for anything but SVG. */
export function svgView(source: SvgSource, alt = "A picture"): View {
  const text = typeof source === "string" ? source.trim() : elementOf(source)?.outerHTML;
  const [, prolog, rootTag] =
    text?.match(/^((?:(?:<!--(?:(?!-->)[^])*-->|<(?!!--)[?!][^>]*>)\s*)*)(<svg(?=[\s/>])[^>]*>)/) ?? [];
  if (text === undefined || rootTag === undefined) {
    refuse("bad-svg", "This is not SVG: it does not start with <svg>.", {
      hint: "Give SVG source, an <svg> element or a D3 selection of one.",
    });
  }
  // SVG that was written to go inside HTML has no namespaces, and an <img> needs them.
  const missing = Object.entries(namespaces)
    .filter(
      ([name]) =>
        !new RegExp(`\\s${name}\\s*=`).test(rootTag) && (name === "xmlns" || text.includes("xlink:")),
    )
    .map(([name, address]) => ` ${name}="${address}"`);
  const svg = `${prolog}<svg${missing.join("")}${text.slice(prolog.length + "<svg".length)}`;
  const [width, height] = sizeOf(rootTag);
  const drawing = { kind: "svg", svg, width, height } as const;
  return exhibiting(
    { title: alt, drawing },
    figure(drawing, alt, paragraph(`${alt} (SVG, ${width} by ${height})`)),
  );
}

/** A D3 selection of an empty `<svg>`, on a DOM in this process. */
export async function createSvg(width: number, height: number): Promise<SvgSelection> {
  if (![width, height].every((side) => Number.isFinite(side) && side > 0)) {
    refuse("bad-svg", "A picture's width and height must be positive numbers.");
  }
  const { emptySvg } = await import("./figures/dom.js");
  return emptySvg(width, height);
}
