// The coalition's tape and preprocessed inputs come first, since the precondition may tie them to honest values.
import { inputsOf } from "../../../language/overture/protocol.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Row } from "../proof.js";
import { Has } from "../values/atoms.js";
import type { Setting } from "../values/setting.js";
import type { Equations } from "./equations.js";
import type { Pads } from "./pads.js";

/**
 *   the coalition holds u     u is hidden, and tied to nothing
 *   ──────────────────────────────────────────────────────────
 *   the simulator draws u
 *
 * `flagsOf` says what such a u becomes, or nothing if the coalition does not hold it. The precondition then defines its
 * inputs, and adds to the `facts`. The `others` are held too, and are still to be received as messages are.
 */
export function receiveOwnInputs(
  setting: Setting,
  pads: Pads,
  facts: Equations,
  flagsOf: (input: Variable) => number | undefined,
): { rows: Row[]; others: Variable[] } {
  const { protocol, algebra, ring, values } = setting;
  const rows: Row[] = [];
  const others = inputsOf(protocol).filter((input) => {
    const flags = flagsOf(input);
    if (flags === undefined || algebra.atoms.flags[input] === 0) return false;
    if (!pads.isFree(input)) return true;
    algebra.reclassify(input, flags);
    if (flags === Has.Drawn) rows.push({ variable: input, value: ring.variable(input), isDrawn: true });
    return false;
  });
  setting.define();
  for (const constraint of setting.equationsOfSecrets()) facts.add(values.ofTerm(constraint));
  return { rows, others };
}
