// Asserts without contracts between them each rest on the whole program before. One query for all of them is linear.
import type { Protocol } from "../../language/overture/protocol.js";
import { TermValues } from "../../language/overture/term-values.js";
import type { Formula } from "../../language/overture/terms.js";
import type { Answer, Query } from "../../solver/query.js";
import type { Facts, Standpoint } from "./facts.js";
import { endOf } from "./obligations.js";

export type Valid = Extract<Answer, { status: "valid" }>;

/** Each try leaves out the claims that the last one's model made false. */
const mostTries = 3;

/**
 * Some of the claims that follow from what is known at the standpoint, and so at every later point. It gives none if a
 * postcondition bears on them, since they must then be tried on that first.
 */
export async function proveTogether(
  protocol: Protocol,
  facts: Facts,
  claims: readonly Formula[],
  standpoint: Standpoint,
  ask: (query: Query) => Promise<Answer>,
): Promise<Map<Formula, Valid>> {
  const { terms, calls } = protocol;
  const hasContracts = calls.some(({ postcondition }) => postcondition !== undefined);
  const atEnd = { ...standpoint, point: endOf(protocol) };
  let left = hasContracts && facts.slice(terms.all(claims), atEnd).folded.size > 0 ? [] : claims;
  for (let tries = 0; tries < mostTries && left.length > 1; tries++) {
    const goal = terms.all(left);
    const answer = await ask({ terms, assumptions: facts.slice(goal, standpoint).assumptions, goal });
    if (answer.status === "valid") return new Map(left.map((claim) => [claim, answer]));
    if (answer.status === "unknown") break;
    const values = new TermValues(terms, (variable) => answer.model.get(variable) ?? 0n);
    left = left.filter((claim) => values.holds(claim));
  }
  return new Map();
}
