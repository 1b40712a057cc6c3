import type { Polynomial } from "../../algebra/polynomial.js";
import { type Protocol, callsLeadingTo } from "../../language/overture/protocol.js";
import { formatCommand } from "../../language/overture/format.js";
import type { Variable } from "../../language/overture/variables.js";
import { placeOf } from "../../language/text/source.js";
import type { CommandPlace, Obstacle } from "./results.js";
import { type Atom, Has } from "./values/atoms.js";
import type { Setting } from "./values/setting.js";

/** Something that the coalition receives, as the simulator makes it. */
export interface Row {
  readonly variable: Variable;
  /** It has no secret, and no hidden value that is not exposed. */
  readonly value: Polynomial;
  /** Whether `value` is a new uniform symbol. */
  readonly isDrawn: boolean;
  readonly pad?: Atom;
}

/** What a walk that got to the end leaves. */
export interface Proof {
  readonly setting: Setting;
  readonly rows: readonly Row[];
  /** Each pad, with its replacement. */
  readonly pads: readonly (readonly [Atom, Polynomial])[];
  /** What the ideal tells the simulator. */
  readonly given: readonly Atom[];
  /** How to print symbols that are no variable. */
  readonly labels: ReadonlyMap<Atom, () => string>;
  /** What a reader must know beside the rows. */
  readonly notes: readonly string[];
}

/** Just one is present. A `disagreement` names what the interpreter contradicts: that is a bug, and no proof. */
export interface Outcome<Kind extends Proof> {
  readonly proof?: Kind;
  readonly obstacle?: Obstacle;
  readonly disagreement?: string;
}

/** Ends a walk. It is no `Error`, since capturing a stack trace costs more than a short walk. */
export class Stuck {
  /** Whether other manners are not worth trying. */
  isFinal = false;

  constructor(readonly obstacle: Obstacle) {}
}

const mostSecretsNamed = 5;
const longestSubject = 200;

export function placeOfCommand({ commands, calls }: Protocol, index: number): CommandPlace {
  return { ...placeOf(commands[index].span), index, calls: callsLeadingTo(calls, commands[index]) };
}

/** `subject` is a variable, or the index of an assertion. `left` is what could not be simulated. */
export function stuck(
  { protocol, algebra, fixed }: Setting,
  kind: Obstacle["kind"],
  subject: number,
  left?: Polynomial,
): Stuck {
  const { variables, assignedAt, commands } = protocol;
  const isAssertion = kind === "check" || kind === "error";
  const index = isAssertion ? subject : assignedAt[subject];
  const secrets = left ? algebra.atoms.symbolsIn(left, Has.Secret).filter((symbol) => fixed.has(symbol)) : [];
  return new Stuck({
    kind,
    subject: isAssertion
      ? formatCommand(protocol, commands[index], longestSubject)
      : variables.format(subject),
    ...(index >= 0 && { at: placeOfCommand(protocol, index) }),
    secrets: secrets.slice(0, mostSecretsNamed).map((secret) => variables.format(secret)),
  });
}

/** The walk's result, or where it stopped. */
export function attempt<Result>(setting: Setting, walk: () => Result): Result | Stuck {
  try {
    return setting.ring.budget.attempt(walk, setting.steps) ?? new Stuck({ kind: "too-large", secrets: [] });
  } catch (error) {
    if (error instanceof Stuck) return error;
    throw error;
  }
}
