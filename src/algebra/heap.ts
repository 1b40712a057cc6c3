/** Gives numbers back, the largest first. */
export class Heap {
  private readonly items: number[] = [];

  push(item: number): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && items[(at - 1) >> 1] < item; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): number | undefined {
    const { items } = this;
    const [largest, last] = [items[0], items.pop()];
    if (last === undefined || items.length === 0) return last;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (items[child + 1] > items[child]) child++;
      if (items[child] <= last) break;
      items[at] = items[child];
    }
    items[at] = last;
    return largest;
  }
}
