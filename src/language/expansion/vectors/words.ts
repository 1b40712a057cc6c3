// Between a vector as one term, and its bits.
import { formatCount, limits } from "../../text/limits.js";
import { Op, type Term, type Terms } from "../../overture/terms.js";
import { type Site, refuseAt } from "../sites.js";
import { Gates, type Word } from "./gates.js";

/** No gate of these circuits, a full adder included, takes more terms. */
const termsPerGate = 12;

export function checkGates(gates: number, site: Site): void {
  if (gates * termsPerGate <= limits.termNodes) return;
  refuseAt(site, "too-large", `Bit by bit, this takes more than ${formatCount(limits.termNodes)} subterms.`);
}

export function checkWidth(width: bigint | number, site: Site): void {
  if (width < 1) refuseAt(site, "vector-width", "A vector needs a bit.");
  if (width > limits.vectorBits)
    refuseAt(site, "vector-width", `This vector has more than ${formatCount(limits.vectorBits)} bits.`);
}

export function checkSameWidth(terms: Terms, left: Term, right: Term, site: Site): void {
  const widths = [terms.width(left), terms.width(right)];
  if (widths[0] !== widths[1])
    refuseAt(site, "vector-width", `These vectors have ${widths[0]} and ${widths[1]} bits.`);
}

const known = new WeakMap<Terms, Map<Term, Word>>();

export function bitsOf(terms: Terms, vector: Term, site: Site): Word {
  const words = known.get(terms) ?? new Map<Term, Word>();
  known.set(terms, words);
  const gates = new Gates(terms);
  const joined = (term: Term): Word =>
    terms.partsOf(term).flatMap((part) => (terms.op(part) === Op.Bit ? terms.left(part) : words.get(part)!));
  for (const term of terms.reachable([vector], (term) => terms.op(term) === Op.Bit || words.has(term))) {
    const op = terms.op(term);
    if (op === Op.Concat) continue;
    const [left, right] = [joined(terms.left(term)), joined(terms.right(term))];
    checkGates(terms.count / termsPerGate + left.length ** (op === Op.VectorMultiply ? 2 : 1), site);
    if (op === Op.VectorMultiply) words.set(term, gates.multiply(left, right));
    else
      words.set(
        term,
        (op === Op.VectorAdd ? gates.add(left, right) : gates.subtract(left, right)).slice(0, -1),
      );
  }
  return joined(vector);
}

export function vectorOf(terms: Terms, word: Word): Term {
  return word
    .map((bit) => terms.make(Op.Bit, bit))
    .reduceRight((high, low) => terms.make(Op.Concat, high, low));
}
