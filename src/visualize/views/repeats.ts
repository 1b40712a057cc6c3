// A loop's turns leave lines that differ only in their numbers.

const longestPeriod = 24;
/** Three clients' lines, written out, are not worth folding. */
const fewestRepeats = 4;

/** An item that is kept, or how many are left out in its place. */
export type Folded<Item> = { item: Item } | { repeats: number; lines: number };

function repeatsAt(shapes: readonly string[], start: number, period: number): number {
  let end = start + period;
  while (end < shapes.length && shapes[end] === shapes[end - period]) end++;
  return Math.floor((end - start) / period);
}

/** Of each run of like turns it keeps the first and the last, and folds these in the same way. */
export function foldedRepeats<Item>(items: readonly Item[], textOf: (item: Item) => string): Folded<Item>[] {
  const shapes = items.map((item) => textOf(item).replace(/\d+/g, "0"));
  const folded: Folded<Item>[] = [];
  for (let start = 0; start < items.length;) {
    let [period, repeats] = [1, 1];
    for (let tried = 1; tried <= longestPeriod && start + tried * fewestRepeats <= items.length; tried++) {
      const found = repeatsAt(shapes, start, tried);
      if (found >= fewestRepeats && found * tried > repeats * period) [period, repeats] = [tried, found];
    }
    const turn = (index: number): Folded<Item>[] =>
      foldedRepeats(items.slice(start + index * period, start + (index + 1) * period), textOf);
    if (repeats === 1) folded.push({ item: items[start] });
    else
      folded.push(...turn(0), { repeats: repeats - 2, lines: (repeats - 2) * period }, ...turn(repeats - 1));
    start += repeats * period;
  }
  return folded;
}
