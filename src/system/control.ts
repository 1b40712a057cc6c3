/** How long work is watched and stopped. */
export interface Control {
  /** Throws `Interrupted` once the user has asked to stop. Cheap: call it from every long loop, and poll it while waiting. */
  checkpoint(): void;
  /** Reports how far the work named by `label` has come. The receiver throttles. */
  progress(label: string, done: number, total: number): void;
}

export class Interrupted extends Error {
  override name = "Interrupted";

  constructor() {
    super("Interrupted. The codebase is as it was.");
  }
}

export const unattended: Control = { checkpoint: () => {}, progress: () => {} };
