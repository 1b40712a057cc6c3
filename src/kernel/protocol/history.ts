import type { Fields } from "./wire.js";

const session = 1;

function globToRegExp(glob: string): RegExp {
  const literal = glob.replace(/[\\^$.+()[\]{}|]/g, "\\$&");
  return new RegExp(`^${literal.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "su");
}

/** The cells that were run since the kernel started, which consoles recall with the arrow keys. */
export class History {
  private readonly cells: string[] = [];

  /** The execution count. */
  get count(): number {
    return this.cells.length;
  }

  add(code: string): void {
    this.cells.push(code);
  }

  /** Answers a `history_request`. */
  lookUp({ hist_access_type: access, start, stop, n, pattern, unique, output }: Fields): unknown[] {
    let entries = this.cells.map((code, index) => ({ line: index + 1, code }));
    if (access === "range") {
      entries = entries.filter(({ line }) => line >= Number(start ?? 0) && line < Number(stop ?? Infinity));
    } else if (access === "search") {
      const wanted = globToRegExp(String(pattern ?? "*"));
      entries = entries.filter(({ code }) => wanted.test(code));
      if (unique) entries = entries.filter(({ line, code }) => this.cells.lastIndexOf(code) === line - 1);
    }
    if (typeof n === "number") entries = entries.slice(Math.max(0, entries.length - n));
    return entries.map(({ line, code }) => [session, line, output ? [code, null] : code]);
  }
}
