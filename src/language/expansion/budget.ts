// Loops make a program's size unknown until it is expanded, so the work is counted as it is done.
import type { Control } from "../../system/control.js";
import { formatCount, limits } from "../text/limits.js";
import { type Site, refuseAt } from "./sites.js";

/** What the functions so far have taken of the limits that all share. */
export class Spent {
  variables = 0;
  terms = 0;
  commands = 0;
  operators = 0;
  instances = 0;
}

export function refuseTotal(site: Site, limit: number, what: string): never {
  refuseAt(site, "too-large", `With this, the functions expand to more than ${formatCount(limit)} ${what}.`);
}

export function refuseOwn(site: Site, limit: number, what: string): never {
  refuseAt(site, "too-large", `With this, the function expands to more than ${formatCount(limit)} ${what}.`);
}

/** The work of evaluating one function. */
export class Meter {
  private operators = 0;
  private turns = 0n;

  constructor(
    private readonly spent: Spent,
    private readonly control: Control,
  ) {}

  operator(span: Site["span"], frame: Site["frame"]): void {
    if (++this.operators > limits.operators) refuseOwn({ span, frame }, limits.operators, "operators");
    if (++this.spent.operators > limits.codebaseOperators)
      refuseTotal({ span, frame }, limits.codebaseOperators, "operators");
    if (this.operators % 16_384 === 0) this.control.checkpoint();
  }

  /** Before the first of them. */
  loop(turns: bigint, site: Site): void {
    if ((this.turns += turns) > limits.turns) refuseOwn(site, limits.turns, "turns of loops");
  }
}
