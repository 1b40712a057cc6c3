// A declared ideal as an obligation. Outputs for which it reads no coin are claims like a postcondition.
import { formatTerm } from "../../../language/overture/format.js";
import type { Ideal, Protocol } from "../../../language/overture/protocol.js";
import { Op, type Term, arityOf } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { type Obligation, finalObligation } from "../obligations.js";
import { claimLength } from "../prose.js";

export interface IdealObligation extends Obligation {
  /** The outputs that `conjuncts` leaves out, with what the ideal gives them. */
  readonly random: ReadonlyMap<Variable, Term>;
  /** As source text. */
  readonly claim: string;
}

function textOf(protocol: Protocol, { outputs }: Ideal): string {
  let text = "";
  for (const [output, value] of outputs) {
    if (text.length > claimLength) break;
    const assigned = formatTerm(protocol, value, { maxLength: claimLength });
    text += `${text && "; "}${protocol.variables.format(output)} := ${assigned}`;
  }
  return text.length > claimLength ? `${text.slice(0, claimLength)}…` : text || "T";
}

export function idealObligation(protocol: Protocol, ideal: Ideal): IdealObligation {
  const { terms, variables } = protocol;
  const withCoin = new Set<Term>();
  for (const term of terms.reachable(ideal.outputs.values())) {
    const operands = [terms.left(term), terms.right(term)].slice(0, arityOf(terms.op(term)));
    const isCoin = terms.op(term) === Op.Variable && variables.kinds[terms.variableOf(term)] === "coin";
    if (isCoin || operands.some((operand) => withCoin.has(operand))) withCoin.add(term);
  }
  const outputs = [...ideal.outputs];
  const equations = outputs.flatMap(([output, value]) =>
    withCoin.has(value) ? [] : terms.make(Op.Equal, terms.variable(output), value),
  );
  return {
    ...finalObligation(protocol, terms.all(equations), ideal.span),
    kind: "ideal",
    random: new Map(outputs.filter(([, value]) => withCoin.has(value))),
    claim: textOf(protocol, ideal),
  };
}
