import type { Control } from "../system/control.js";

class OverBudget extends Error {
  override name = "OverBudget";
}

/** Made once, since capturing a stack trace costs more than a small proof. */
const overBudget = new OverBudget("The work budget ran out outside `attempt`.");

const stepsBetweenCheckpoints = 1 << 14;

/** A limit on work, counted in steps rather than time, so that a verdict is the same on every machine. */
export class Budget {
  spent = 0;
  private nextStop = 0;

  constructor(
    private limit: number,
    private readonly control: Control,
  ) {}

  get remaining(): number {
    return this.limit - this.spent;
  }

  /** Past the limit, abandons the innermost `attempt`. It also calls the control's checkpoint. */
  spend(steps: number): void {
    if ((this.spent += steps) < this.nextStop) return;
    if (this.spent > this.limit) {
      this.spent = this.limit;
      this.giveUp();
    }
    this.control.checkpoint();
    this.nextStop = Math.min(this.limit, this.spent + stepsBetweenCheckpoints);
  }

  /** Abandons the innermost `attempt`. */
  giveUp(): never {
    throw overBudget;
  }

  /** The result of `work`, or undefined if it needs more than `steps`, or more than remain. */
  attempt<Result>(work: () => Result, steps = Infinity): Result | undefined {
    const { limit } = this;
    this.limit = Math.min(limit, this.spent + steps);
    this.nextStop = Math.min(this.nextStop, this.limit);
    try {
      return work();
    } catch (error) {
      if (error === overBudget) return undefined;
      throw error;
    } finally {
      this.limit = limit;
    }
  }
}
