// A program: SVG on standard input, PNG on standard output. See raster.ts for why.
import { text } from "node:stream/consumers";
import { rasterise } from "./resvg.js";

try {
  process.stdout.write(rasterise(await text(process.stdin), Number(process.argv[2])).asPng());
} catch (error) {
  process.stderr.write((error as Error).message);
  process.exitCode = 2;
}
