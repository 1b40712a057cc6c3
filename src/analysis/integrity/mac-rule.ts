import { formatTerm } from "../../language/overture/format.js";
import { type Assertion, type Protocol, assignmentOf } from "../../language/overture/protocol.js";
import type { Term } from "../../language/overture/terms.js";
import type { Client, Variable } from "../../language/overture/variables.js";
import { Expansion, termOf } from "../../algebra/expansion.js";
import type { Control } from "../../system/control.js";
import { leakTimes } from "../confidentiality/leak-times.js";
import type { EntryStatus } from "../contracts/results.js";
import { FoldingTerms } from "../enumeration/folding.js";
import { Unfolding, meaningIn } from "../enumeration/unfolding.js";
import { preprocessingOf } from "../preprocessing/preprocessing.js";
import { MacShapes } from "./mac-shape.js";
import type { MacRejection } from "./results.js";

/** What the rule makes of an honest client's assertion that reads a Low value. */
export interface Judgement {
  readonly command: number;
  readonly share?: Variable;
  readonly mac?: Variable;
  readonly delta?: Term;
  /** Absent if the check is accepted. */
  readonly rejection?: MacRejection;
}

/** The labels just before the assertion. */
export interface Labels {
  isLow(variable: Variable): boolean;
  wasChecked(variable: Variable): boolean;
}

export type Judge = (command: number, labels: Labels) => Judgement;

const stepsForDelta = 200_000;

/**
 *     i ∈ H    the assertion is  mac = key + delta·share,  and follows from the constraints
 *     share comes directly from C    mac does too, or is High    key and delta are High
 *     delta is one uniform input, outside the leakage closure of C at this command
 *     ─────────────────────────────────────────────────────────────────────────────
 *     share is High from here on
 *
 * Adding e ≠ 0 to the share and f to the mac passes only if f = delta·e, and delta is independent of all that C has seen.
 */
export class MacRule {
  private readonly shapes: MacShapes;
  private readonly inputOf: (delta: Term) => Variable | MacRejection;

  constructor(
    private readonly protocol: Protocol,
    private readonly entry: EntryStatus,
    private readonly control: Control,
  ) {
    this.shapes = new MacShapes(protocol, control);
    const preprocessing = preprocessingOf(protocol, control);
    const { ring } = this.shapes;
    const terms = new FoldingTerms(protocol.field);
    const unfolding = new Unfolding(protocol.terms, terms, meaningIn(protocol, preprocessing), control);
    const expansion = new Expansion(ring, terms);
    // A High value is what it would be in the honest run, so its definition may stand for it.
    this.inputOf = (delta) => {
      const polynomial = ring.budget.attempt(() => expansion.of(unfolding.of(delta)), stepsForDelta);
      if (!polynomial) return "too-large";
      const [input] = polynomial.monomials.length === 1 ? ring.solvableIn(polynomial) : [];
      // A client chooses its secrets, so nothing makes one hard to guess.
      const isKey =
        input !== undefined && preprocessing.isUniform(input) && protocol.variables.kinds[input] !== "secret";
      return isKey ? input : "delta-not-uniform";
    };
  }

  against(corrupt: ReadonlySet<Client>): Judge {
    const { protocol, shapes, control } = this;
    let leakTime: ((input: Variable) => number) | undefined;
    // An OT result is no such value: it also depends on the receiver's choice, which an abort would give away.
    const isDirect = (variable: Variable): boolean => {
      const assignment = assignmentOf(protocol, variable);
      return assignment !== undefined && !assignment.transfer && corrupt.has(assignment.client);
    };
    const rejectionOf = (
      command: number,
      share: Variable,
      mac: Variable | undefined,
      delta: Term,
    ): MacRejection | undefined => {
      if (!isDirect(share)) return "share-not-direct";
      if (mac !== undefined && !isDirect(mac)) return "mac-not-direct";
      const input = this.inputOf(delta);
      if (typeof input === "string") return input;
      if (this.entry.blocker !== undefined) return "not-entailed";
      leakTime ??= leakTimes(protocol, [...corrupt], control);
      return leakTime(input) <= command ? "delta-leaks" : undefined;
    };
    return (command, { isLow, wasChecked }) => {
      const shape = shapes.of(protocol.commands[command] as Assertion, isLow, wasChecked);
      if (typeof shape === "string") return { command, rejection: shape };
      const { share, mac } = shape;
      const delta = termOf(shapes.ring, protocol.terms, shape.delta);
      return { command, share, mac, delta, rejection: rejectionOf(command, share, mac, delta) };
    };
  }
}

/** Why a check is not accepted, as a sentence. */
export function reasonOf(protocol: Protocol, { share, mac, delta, rejection }: Judgement): string {
  const nameOf = (variable: Variable | undefined): string => protocol.variables.format(variable!);
  const globalKey = (): string => `The global key ${formatTerm(protocol, delta!, { maxLength: 200 })}`;
  switch (rejection!) {
    case "not-a-mac":
      return "It does not have the form mac = key + delta * share, with one received share, and a key and a delta that are not constants.";
    case "share-not-direct":
      return `The share ${nameOf(share)} is not a message or reveal that came directly from a corrupt client.`;
    case "mac-not-direct":
      return `${nameOf(mac)}, as the mac or the key, is Low and did not come directly from a corrupt client.`;
    case "key-is-low":
      return "The key is Low: beside the share and the mac, the coalition can change a third value.";
    case "delta-is-low":
      return "The global key is Low: the coalition can change both factors of a product.";
    case "delta-not-uniform":
      return `${globalKey()} is not one uniform random or preprocessed input.`;
    case "delta-leaks":
      return `${globalKey()} is in the coalition's leakage closure by then, and whoever knows it can forge.`;
    case "not-entailed":
      return "The entry point's obligations are not all proved, so honest runs may not pass it.";
    case "too-large":
      return "The assertion, or its global key, is too large to multiply out, or has an inverse.";
  }
}
