import { type Protocol, inputsOf } from "../../language/overture/protocol.js";
import { Op } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import { link } from "./preprocessing.js";

function find(protocol: Protocol): Set<Variable> {
  const { ideal, precondition, terms, variables } = protocol;
  const inputs = inputsOf(protocol);
  const isSecret = (input: Variable): boolean => variables.kinds[input] === "secret";
  const reads = terms
    .reachable(ideal ? [...ideal.outputs.values(), ...ideal.leaks.values()] : [])
    .flatMap((term) => (terms.op(term) === Op.Variable ? terms.variableOf(term) : []));
  const found = new Set(reads.filter((read) => !isSecret(read)));
  if (precondition && found.size > 0) {
    for (const group of link(terms, terms.conjuncts(precondition.formula)).groups)
      if (group.variables.some((input) => found.has(input)))
        for (const input of group.variables) found.add(input);
  }
  return new Set(inputs.filter((input) => isSecret(input) || found.has(input)));
}

const cache = new WeakMap<Protocol, ReadonlySet<Variable>>();

/**
 * The inputs of the ideal functionality, ascending: the secrets, the other inputs that a declared ideal reads, and those
 * that a chain of the precondition's conjuncts ties to one of the latter. Some may be defined by the precondition.
 */
export function idealInputsOf(protocol: Protocol): ReadonlySet<Variable> {
  if (!cache.has(protocol)) cache.set(protocol, find(protocol));
  return cache.get(protocol)!;
}
