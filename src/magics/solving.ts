import type { OptionValues } from "../workspace/options/option-parser.js";
import type { solvingOptions } from "../workspace/options/options.js";
import type { Host } from "../workspace/host.js";

type Solving = OptionValues<typeof solvingOptions>;

/** Applies `--solver`, `--timeout`, `--cross-check` and `--modular` to one magic. `work` gets its other options. */
export function solvingWith<Given extends Solving, Outcome>(
  host: Host,
  { solver, timeout, crossCheck, modular, ...others }: Given,
  work: (others: Omit<Given, keyof Solving>) => Promise<Outcome>,
): Promise<Outcome> {
  return host.withSettings({ solver, timeout, crossCheck, modular }, () => work(others));
}
