// Figures have few colours, so a palette makes their PNGs much smaller, and notebooks with them. fflate compresses,
// since Node's zlib gives different bytes on different processors.
import { gzipSync, zlibSync } from "fflate";

interface Image {
  width: number;
  height: number;
  /** Red, green, blue and opacity. The image is opaque. */
  pixels: Buffer;
}

const paletteSize = 256;
/** A colour that covers less of the image than `commonShare` joins any within `nearby` of it. */
const [commonShare, nearby] = [0.0005, 9];

const channelsOf = (colour: number): number[] => [colour >> 16, (colour >> 8) & 255, colour & 255];

function distance(a: number, b: number): number {
  const apart = (shift: number): number => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255));
  return Math.max(apart(16), apart(8), apart(0));
}

/** The palette, and each colour's place in it. */
function quantise(colours: Uint32Array): { palette: number[]; places: Map<number, number> } {
  const counts = new Map<number, number>();
  for (const colour of colours) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const palette: number[] = [];
  const places = new Map<number, number>();
  for (const [colour, count] of [...counts].sort(([, a], [, b]) => b - a)) {
    const distances = palette.map((other) => distance(colour, other));
    const least = Math.min(...distances);
    const isNew = palette.length < paletteSize && (least > nearby || count > commonShare * colours.length);
    places.set(colour, isNew ? palette.push(colour) - 1 : distances.indexOf(least));
  }
  return { palette, places };
}

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  // A gzip stream ends with the same checksum, and then its length.
  const checksum = gzipSync(bytes.subarray(4, -4), { level: 0 }).subarray(-8, -4);
  bytes.set(checksum.reverse(), bytes.length - 4);
  return bytes;
}

export function indexedPng({ width, height, pixels }: Image): Buffer {
  const colours = new Uint32Array(width * height).map(
    (_, at) => (pixels[4 * at] << 16) | (pixels[4 * at + 1] << 8) | pixels[4 * at + 2],
  );
  const { palette, places } = quantise(colours);
  // Each line starts with 0, for no filter.
  const lines = new Uint8Array((width + 1) * height);
  colours.forEach((colour, at) => (lines[at + Math.floor(at / width) + 1] = places.get(colour)!));
  const [bitDepth, indexed] = [8, 3];
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, bitDepth, indexed, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", header),
    chunk("PLTE", Uint8Array.from(palette.flatMap(channelsOf))),
    chunk("IDAT", zlibSync(lines, { level: 6 })),
    chunk("IEND", new Uint8Array()),
  ]);
}
