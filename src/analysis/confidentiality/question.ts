import { type Protocol, assignmentOf } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import { formsOf } from "./forms.js";
import type { ConfidentialityProperty, View } from "./results.js";

export enum Role {
  Unseen,
  HonestSecret,
  Seen,
  Given,
}

/** Is what a coalition sees independent of the honest secrets, given what it may know? Every property asks this. */
export interface Question {
  readonly protocol: Protocol;
  readonly corrupt: Coalition;
  /** The `Role` of each variable. */
  readonly roles: Uint8Array;
  /** What must not leak. Under `semi-honest`, honest outputs and other inputs of the ideal are among them. */
  readonly secrets: readonly Variable[];
  readonly given: readonly Variable[];
  /** The seen variables that the coalition cannot compute from earlier ones and the given, in order of receipt. */
  readonly received: readonly Variable[];
  /** By variable: how many of `received` the coalition needs to compute it. `never` if all do not suffice. */
  readonly knownAfter: Int32Array;
}

export const never = 2 ** 31 - 1;

/** Which variables a question is about. */
export type Roles = (protocol: Protocol, corrupt: ReadonlySet<number>, variable: Variable) => Role;

/** The coalition's secrets, tape and messages, and any output that preprocessing hands it; with `reveals`, those too. */
export function fullView(reveals: boolean): Roles {
  return ({ variables: { kinds, owners }, assignedAt }, corrupt, variable) => {
    const kind = kinds[variable];
    const isResult = kind === "output" && assignedAt[variable] >= 0;
    const sees = kind === "reveal" ? reveals : !isResult && corrupt.has(owners[variable]);
    return sees ? Role.Seen : Role.Unseen;
  };
}

/** M_C; with `reveals`, those too. */
export function messagesAlone(reveals: boolean): Roles {
  const full = fullView(reveals);
  return (protocol, corrupt, variable) => {
    const kind = protocol.variables.kinds[variable];
    return kind === "secret" || kind === "random" ? Role.Unseen : full(protocol, corrupt, variable);
  };
}

/** V_{H▷C}, with what preprocessing hands the coalition. */
const sentByHonest: Roles = (protocol, corrupt, variable) => {
  const sender = assignmentOf(protocol, variable)?.client;
  return sender !== undefined && corrupt.has(sender)
    ? Role.Unseen
    : messagesAlone(true)(protocol, corrupt, variable);
};

/** Gives the coalition's secrets, and its outputs or all. */
export function moduloOutputs(whose: "own" | "all", seen: Roles): Roles {
  return (protocol, corrupt, variable) => {
    const kind = protocol.variables.kinds[variable];
    const isOwn = corrupt.has(protocol.variables.owners[variable]);
    const isGiven = kind === "secret" ? isOwn : kind === "output" && (isOwn || whose === "all");
    return isGiven ? Role.Given : seen(protocol, corrupt, variable);
  };
}

export const definitions: Record<Exclude<ConfidentialityProperty, "semi-honest">, Record<View, Roles>> = {
  "gradual-release": { full: fullView(false), paper: messagesAlone(false) },
  passive: { full: moduloOutputs("own", fullView(true)), paper: moduloOutputs("all", sentByHonest) },
};

export function questionOf(
  protocol: Protocol,
  corrupt: Coalition,
  roleOf: Roles,
  control: Control,
): Question {
  const { kinds, owners, count } = protocol.variables;
  const { order, computed } = formsOf(protocol, control);
  const members = new Set(corrupt);
  const roles = new Uint8Array(count);
  const knownAfter = new Int32Array(count).fill(never);
  const secrets: Variable[] = [];
  const given: Variable[] = [];
  const received: Variable[] = [];
  for (let variable = 0; variable < count; variable++) {
    const isHonestSecret = kinds[variable] === "secret" && !members.has(owners[variable]);
    const role = (roles[variable] = isHonestSecret ? Role.HonestSecret : roleOf(protocol, members, variable));
    if (role === Role.HonestSecret) secrets.push(variable);
    else if (role === Role.Given) {
      given.push(variable);
      knownAfter[variable] = 0;
    } else if (role === Role.Seen && !computed.has(variable)) knownAfter[variable] = received.push(variable);
  }
  // Who computes a value does not matter: one that a corrupt client makes from a reveal is news without the reveals.
  for (const variable of order) {
    if (roles[variable] === Role.Given) continue;
    let needs = 0;
    for (let place = computed.readCount(variable) - 1; place >= 0; place--)
      needs = Math.max(needs, knownAfter[computed.read(variable, place)]);
    knownAfter[variable] = needs === never && roles[variable] === Role.Seen ? received.push(variable) : needs;
  }
  control.checkpoint();
  return { protocol, corrupt, roles, secrets, given, received, knownAfter };
}
