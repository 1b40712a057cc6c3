import type { Protocol } from "../../language/overture/protocol.js";
import { unattended } from "../../system/control.js";
import type { Signature } from "../contracts/results.js";
import { excerptOf } from "../excerpt.js";
import { formsOf } from "./forms.js";
import { Environment } from "./types/environment.js";
import { typeGraphOf } from "./types/graph.js";

/** Γ and R of a function on fresh arguments, with its hints as written; the first `limit` items of each. */
export function confidentialitySignature(
  protocol: Protocol,
  limit: number,
): Pick<Signature, "confidentiality" | "pads"> {
  const { variables, assignedAt } = protocol;
  const graph = typeGraphOf(protocol, true, unattended);
  const assigned = formsOf(protocol, unattended).order.filter((variable) => assignedAt[variable] >= 0);
  // A message that the body only reads may be anything that a caller sends, so only the tape gives pads here.
  const environment = new Environment(
    graph,
    assigned,
    (variable) => graph.isPad[variable] === 1 && variables.kinds[variable] === "random",
  );
  const pads = [...environment.padUsers.keys()].sort((a, b) => a - b);
  return {
    confidentiality: excerptOf(assigned, limit, (variable) => ({
      variable: variables.format(variable),
      type: environment.typeOf(variable),
    })),
    pads: excerptOf(pads, limit, (pad) => variables.format(pad)),
  };
}
