/** A list of which only the start is kept, when it is long. */
export interface Excerpt<Item> {
  items: Item[];
  total: number;
}

export function excerptOf<Item, Shown>(
  items: readonly Item[],
  limit: number,
  show: (item: Item) => Shown,
): Excerpt<Shown> {
  return { items: items.slice(0, limit).map(show), total: items.length };
}
