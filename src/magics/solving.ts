import type { OptionValues } from "../workspace/option-parser.js";
import type { solvingOptions } from "../workspace/options.js";
import type { Host } from "../workspace/host.js";

type Solving = OptionValues<typeof solvingOptions>;

/** Applies `--solver`, `--timeout`, `--cross-check` and `--modular` to one magic. `work` gets its other options. */
export function solvingWith<Given extends Solving, Outcome>(
  host: Host,
  { solver, timeout, crossCheck, modular, ...others }: Given,
  work: (others: Omit<Given, keyof Solving>) => Promise<Outcome>,
): Promise<Outcome> {
  const settings = { solver, timeout, crossCheck, modular };
  const changesAny = Object.values(settings).some((value) => value !== undefined);
  return changesAny ? host.withSettings(settings, () => work(others)) : work(others);
}
