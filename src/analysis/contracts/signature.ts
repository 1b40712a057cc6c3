// A command function's dependent Hoare type.
import { formatTerm } from "../../language/overture/format.js";
import type { CompiledFunction } from "../../language/program/program.js";
import type { Protocol } from "../../language/overture/protocol.js";
import { type Formula, Op } from "../../language/overture/terms.js";
import { confidentialitySignature } from "../confidentiality/signature.js";
import { excerptOf } from "../excerpt.js";
import { integritySignature } from "../integrity/signature.js";
import type { FunctionReport, Signature } from "./results.js";

function postconditionOf(protocol: Protocol, limit: number): Signature["postcondition"] {
  const { terms, commands, postcondition } = protocol;
  const format = (formula: Formula): string => formatTerm(protocol, formula);
  if (postcondition)
    return { ...excerptOf(terms.conjuncts(postcondition.formula), limit, format), inferred: false };
  const effects = commands.filter((command) => command.kind === "assign" || command.kind === "assume");
  const excerpt = excerptOf(effects, limit, (command) =>
    format(
      command.kind === "assume"
        ? command.condition
        : terms.make(Op.Equal, terms.variable(command.target), command.value),
    ),
  );
  return { ...excerpt, inferred: true };
}

/** Of a function that has a protocol, or of one of its instances. Each list is cut after `limit` items. */
export function signatureOf(
  compiled: CompiledFunction,
  report: FunctionReport,
  limit = 40,
  protocol = compiled.protocol!,
): Signature {
  const { terms, precondition, instance } = protocol;
  const { inferredPrecondition } = report.instances?.find(({ label }) => label === instance) ?? report;
  const conjuncts = precondition
    ? excerptOf(terms.conjuncts(precondition.formula), limit, (formula) => formatTerm(protocol, formula))
    : excerptOf(inferredPrecondition, limit, (text) => text);
  return {
    name: compiled.name,
    parameters: [...compiled.parameters],
    ...(instance !== undefined && { instance }),
    precondition: { ...conjuncts, inferred: !precondition && conjuncts.total > 0 },
    ...confidentialitySignature(protocol, limit),
    integrity: integritySignature(protocol, limit),
    postcondition: postconditionOf(protocol, limit),
  };
}
