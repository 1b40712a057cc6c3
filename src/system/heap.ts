// V8 lets a heap grow to four times what is live before it collects. That is fast, and costs gigabytes on a long protocol.
import { getHeapStatistics, setFlagsFromString } from "node:v8";

const largeHeapBytes = 256 * 2 ** 20;
const callsBetweenLooks = 32;

let calls = 0;
let isTight = false;

/** Once the heap is large, has it collected sooner. That is for the whole process, so the API must not call it. */
export function keepHeapTight(): void {
  if (isTight || ++calls % callsBetweenLooks !== 0) return;
  isTight = getHeapStatistics().used_heap_size > largeHeapBytes;
  if (isTight) setFlagsFromString("--heap-growing-percent=30");
}
