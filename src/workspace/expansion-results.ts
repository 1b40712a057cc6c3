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
  /** The outermost call that holds it: its position among the protocol's calls, and its function. */
  call?: { id: number; text: string };
  /** The turns that made it, such as `i = 3`, outermost first. `loop` is equal within one execution of a `for`. */
  turns?: { loop: number; turn: string }[];
}

export interface ExpansionResult extends ResultOf<"expansion"> {
  protocol: string;
  /** With `trusted` last, as its number, if it takes part. */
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
