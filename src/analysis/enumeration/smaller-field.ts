import { checkPrimeSync } from "node:crypto";
import type { Protocol } from "../../language/overture/protocol.js";
import { Op } from "../../language/overture/terms.js";

/** A field to advise, where this one is too large to enumerate. */
export interface SmallerField {
  readonly order: number;
  /** How to ask for it: a magic has no `--field`. */
  readonly how: string;
  /** Empty, or a space and a sentence on how the protocol changes there. */
  readonly caveat: string;
}

/** Beyond these, a constant is taken for a fraction or a reduced number, which is something else in another field. */
const largestPlainConstant = 2n ** 20n;

/** As users write them, with 0 and 1. */
function constantsOf({ terms, field, commands, precondition }: Protocol): bigint[] {
  const roots = commands.map((command) => ("value" in command ? command.value : command.condition));
  const constants = terms
    .reachable(precondition ? [...roots, precondition.formula] : roots)
    .filter((term) => terms.op(term) === Op.Constant)
    .map((term) => terms.constantOf(term))
    .map((value) =>
      field.order - value < largestPlainConstant && 2n * value > field.order ? value - field.order : value,
    );
  return [...new Set([0n, 1n, ...constants])];
}

function collisionIn(constants: readonly bigint[], order: bigint): [bigint, bigint] | undefined {
  const byResidue = new Map<bigint, bigint>();
  for (const constant of constants) {
    const residue = ((constant % order) + order) % order;
    if (byResidue.has(residue)) return [byResidue.get(residue)!, constant];
    byResidue.set(residue, constant);
  }
  return undefined;
}

/** The largest prime up to `most` in which the protocol's constants stay apart, or else the largest, with a warning. */
export function smallerField(protocol: Protocol, most: number): SmallerField | undefined {
  const primes: bigint[] = [];
  for (let order = BigInt(Math.floor(most)); order >= 2n; order--)
    if (order < protocol.field.order && checkPrimeSync(order)) primes.push(order);
  if (primes.length === 0) return undefined;
  const constants = constantsOf(protocol);
  const order = primes.find((prime) => !collisionIn(constants, prime)) ?? primes[0];
  const collision = collisionIn(constants, order);
  const large = constants.find((constant) => constant > largestPlainConstant);
  const caveat = collision
    ? ` But the constants ${collision.join(" and ")} are equal in F_${order}, so it is another protocol there.`
    : large === undefined
      ? ""
      : ` But the constant ${large} may mean something else in F_${order}.`;
  return {
    order: Number(order),
    how: `\`%field ${order}\`, or \`--field ${order}\` on the command line`,
    caveat,
  };
}
