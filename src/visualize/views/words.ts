// A circuit's inputs and outputs are numbers, one bit to a variable.
import type { RunResult } from "../../workspace/results.js";
import { type Table, muted, strong, table } from "../document.js";
import { snippet } from "./phrases.js";

const narrowestWord = 8;
const bitName = /^((?:s|out)\[".*_)(0|[1-9]\d{0,4})("\]@\d+)$/;

/** Secrets and outputs named `x_0`, `x_1`, … in F_2, as numbers. Nothing, if there are none. */
export function wordTable({ field, memory }: RunResult): Table | undefined {
  if (field !== "2") return undefined;
  const words = new Map<string, (string | null)[]>();
  for (const variable in memory) {
    const [, start, position, end] = bitName.exec(variable) ?? [];
    if (start === undefined) continue;
    const name = `${start}*${end}`;
    if (!words.has(name)) words.set(name, []);
    words.get(name)![Number(position)] = memory[variable];
  }
  const rows = [...words]
    .map(([name, bits]) => ({ name, bits: Array.from(bits) }))
    .filter(({ bits }) => bits.length >= narrowestWord && bits.every((bit) => bit === "0" || bit === "1"))
    .map(({ name, bits }) => {
      const digits = BigInt(`0b${bits.toReversed().join("")}`).toString(16);
      return [
        snippet(name, 80),
        muted(String(bits.length)),
        strong(snippet(`0x${digits.padStart(Math.ceil(bits.length / 4), "0")}`)),
      ];
    });
  if (rows.length === 0) return undefined;
  return table(["Word", { title: "Bits", align: "right" }, "Value, with bit 0 lowest"], rows, { limit: 16 });
}
