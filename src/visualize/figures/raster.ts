import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { InputError, error } from "../../language/text/diagnostics.js";
import type { Picture } from "./draw.js";
import { indexedPng } from "./indexed-png.js";

export interface Resolution {
  scale: number;
  /** A picture that would have more is scaled down. */
  mostPixels: number;
  /** Keeps to 256 colours, in a figure of ours. */
  isCompact?: boolean;
}

const timeoutMilliseconds = 30_000;

/** resvg aborts its process on some valid pictures, such as a translucent shape outside the frame. */
function rasteriseApart(svg: string, width: number): Promise<Buffer | undefined> {
  const program = fileURLToPath(new URL("./resvg-process.js", import.meta.url));
  const options = {
    encoding: "buffer",
    maxBuffer: Infinity,
    timeout: timeoutMilliseconds,
    windowsHide: true,
  } as const;
  return new Promise((resolve, reject) => {
    const child = execFile(process.execPath, [program, String(width)], options, (failure, png, complaint) => {
      if (failure?.code !== 2) resolve(failure ? undefined : png);
      else reject(new InputError([error("bad-svg", `This is not well-formed SVG: ${complaint}.`)]));
    });
    // A child that has died is reported above.
    child.stdin!.on("error", () => {}).end(svg);
  });
}

/** Nothing, for a user's picture that resvg cannot draw. Throws `InputError` for one that is malformed. */
export async function toPng(
  { svg, width, height, isForeign }: Picture,
  { scale, mostPixels, isCompact }: Resolution,
): Promise<Buffer | undefined> {
  const pixels = Math.max(1, Math.round(width * Math.min(scale, Math.sqrt(mostPixels / (width * height)))));
  if (isForeign) return rasteriseApart(svg, pixels);
  const image = (await import("./resvg.js")).rasterise(svg, pixels);
  return isCompact ? indexedPng(image) : image.asPng();
}
