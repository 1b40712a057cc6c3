// A tree as the product sees it.
import { clientsOf } from "../../../dist/language/overture/protocol.js";
import { sourceOf } from "../oracle/print.js";
import { coalitionsOf } from "../oracle/tree.js";
import { protocolOf } from "../programs.js";

/** The status of its obligations is the oracle's, so that no solver is needed. */
export function subjectOf({ tree, blocker, meetsIdeal }) {
  const protocol = protocolOf(sourceOf(tree), { field: tree.field });
  const coalitions = coalitionsOf(tree);
  if (coalitions.length !== 2 ** clientsOf(protocol).length - 2) throw new Error("The clients differ.");
  const ideal = tree.ideal && { kind: "ideal", claim: "", line: 1, verdict: meetsIdeal ? "holds" : "fails" };
  return { protocol, coalitions, status: { blocker, ideal } };
}
