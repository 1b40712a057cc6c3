export interface Position {
  /** Both count from 1; a column counts code points. */
  line: number;
  column: number;
}

/** A named text: a file, a cell or an option's value. */
export class Source {
  readonly text: string;
  private lineStarts?: number[];

  /** `firstLine` is the number to show for the text's first line: 2 for a cell's body, below its magic. */
  constructor(
    readonly name: string,
    text: string,
    readonly firstLine: number = 1,
  ) {
    this.text = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  }

  position(offset: number): Position {
    const row = this.rowOf(offset);
    const before = this.text.slice(this.starts()[row], offset);
    const surrogatePairs = before.match(/[\uD800-\uDBFF]/g)?.length ?? 0;
    return { line: row + this.firstLine, column: before.length - surrogatePairs + 1 };
  }

  /** The offsets at which the line around `offset` starts and ends. */
  lineBounds(offset: number): [number, number] {
    const row = this.rowOf(offset);
    return [this.starts()[row], (this.starts()[row + 1] ?? this.text.length + 1) - 1];
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) {
        this.lineStarts.push(at + 1);
      }
    }
    return this.lineStarts;
  }

  private rowOf(offset: number): number {
    const starts = this.starts();
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

export interface Span {
  readonly source: Source;
  readonly start: number;
  /** Exclusive. */
  readonly end: number;
}

/** A span as plain data. */
export interface Place extends Position {
  file: string;
}

export function placeOf(span: Span): Place {
  return { file: span.source.name, ...span.source.position(span.start) };
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}
