// What expanding a call gives: the commands, for a listing or a message chart.
import type { Excerpt } from "../analysis/excerpt.js";
import type { ResultOf } from "./result-of.js";

export interface ExpandedCommand {
  kind: "message" | "local" | "reveal" | "output" | "transfer" | "assert" | "hint" | "assume";
  /** As Overture source; cut if it is long. */
  text: string;
  /** The variable that it assigns, or gives a hint for. */
  target?: string;
  /** The client that computes it; for a transfer, the sender. */
  from?: number;
  /** The client that gets the value. A reveal has none. */
  to?: number;
  /** The function whose body holds the command, unless that is the entry point. */
  function?: string;
}

export interface ExpansionResult extends ResultOf<"expansion"> {
  protocol: string;
  clients: number[];
  inputs: Excerpt<string>;
  commands: Excerpt<ExpandedCommand>;
  /** Over the whole protocol. */
  totals: Record<ExpandedCommand["kind"], number>;
  /** Over the whole protocol, for each pair of different clients that talk. */
  traffic: { from: number; to: number; messages: number; transfers: number }[];
  /** Over the whole protocol, for each client that reveals something. */
  reveals: { from: number; count: number }[];
}
