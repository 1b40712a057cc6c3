// The built-in functions on bit vectors. All but four are spelt out in bits, so provers need nothing new for them.
import { Op, type Term } from "../../overture/terms.js";
import type { Operand } from "../infix.js";
import { asSort, sortOf } from "../kinds.js";
import { asNumber } from "../numbers.js";
import { type Site, refuseAt } from "../sites.js";
import type { Sort } from "../sorts.js";
import { type Derivation, type Value, operation } from "../values.js";
import { Gates, type Word } from "./gates.js";
import { bitsOf, checkGates, checkSameWidth, checkWidth, vectorOf } from "./words.js";

/** A constraint or a term is one bit. */
type Circuit = (gates: Gates, left: Word, right: Word) => Word;

const native: Record<string, Op> = {
  BVAdd: Op.VectorAdd,
  BVSub: Op.VectorSubtract,
  BVMult: Op.VectorMultiply,
  BVConcat: Op.Concat,
};

const bitwise =
  (gate: "xor" | "and" | "or"): Circuit =>
  (gates, left, right) =>
    left.map((bit, index) => gates[gate](bit, right[index]));

const circuits: Record<string, Circuit> = {
  BVNot: (gates, word) => word.map((bit) => gates.not(bit)),
  BVNeg: (gates, word) => gates.negateIf(gates.one, word),
  BVXor: bitwise("xor"),
  BVAnd: bitwise("and"),
  BVOr: bitwise("or"),
};

const divisions: Record<string, Circuit> = {
  BVUDiv: (gates, left, right) => gates.divide(left, right).quotient,
  BVURem: (gates, left, right) => gates.divide(left, right).remainder,
  BVSDiv: (gates, left, right) => gates.divideSigned(left, right).quotient,
  BVSRem: (gates, left, right) => gates.divideSigned(left, right).remainder,
};

/** BVULt, BVSGe and so on. */
function comparison(name: string): Circuit {
  const [signed, relation] = [name[2] === "S", name.slice(3)];
  return (gates, left, right) => {
    const isLess = ["Lt", "Ge"].includes(relation)
      ? gates.less(left, right, signed)
      : gates.less(right, left, signed);
    return [relation.endsWith("t") ? isLess : gates.not(isLess)];
  };
}

class VectorCall {
  constructor(
    private readonly name: string,
    private readonly given: readonly Operand[],
    private readonly site: Site,
  ) {}

  value(): Value {
    const { name, given, site } = this;
    switch (name) {
      case "BVConst":
        return this.constant();
      case "BVBit":
      case "BVSlice":
        return this.slice();
      case "BVZeroExtend":
      case "BVSignExtend":
        return this.extension();
      case "BVShl":
      case "BVLShr":
      case "BVAShr":
        return this.shift();
    }
    const vectors = given.map((_, index) => this.vector(index));
    if (name in native) return operation(native[name], "vector", vectors[0], vectors[1], site);
    const circuit = (circuits[name] ?? divisions[name]) as Circuit | undefined;
    return this.derive(circuit ?? comparison(name), vectors, [], circuit ? "vector" : "constraint", true);
  }

  private constant(): Value {
    const { site } = this;
    const [value, width] = [this.number(0, "A constant"), this.number(1, "A width")];
    checkWidth(width, site);
    if (value >= 1n << width || value < -(1n << (width - 1n)))
      refuseAt(site, "vector-width", `This number does not fit in ${width} bits.`);
    const digits = [
      ...BigInt.asUintN(Number(width), value).toString(2).padStart(Number(width), "0"),
    ].reverse();
    return this.derive(
      (gates) => digits.map((digit) => (digit === "1" ? gates.one : gates.zero)),
      [],
      [value, width],
    );
  }

  private slice(): Value {
    const numbers = this.given.slice(1).map((_, index) => this.number(index + 1, "A bit's position"));
    const [high, low = high] = numbers;
    const circuit: Circuit = (_, word) => {
      if (low >= 0n && low <= high && high < word.length) return word.slice(Number(low), Number(high) + 1);
      const asked = numbers.length === 1 ? `is no bit ${high}` : `are no bits ${high} down to ${low}`;
      const hint = "Bit 0 is the least significant, and a slice names its highest bit first.";
      refuseAt(this.site, "vector-width", `There ${asked} in a vector of ${word.length} bits.`, hint);
    };
    return this.derive(circuit, [this.vector(0)], numbers, numbers.length === 1 ? "term" : "vector");
  }

  private extension(): Value {
    const count = this.count(1, "The number of new bits");
    const circuit: Circuit = (gates, word) => {
      checkWidth(BigInt(word.length) + count, this.site);
      return [
        ...word,
        ...new Array<Term>(Number(count)).fill(this.name === "BVSignExtend" ? word.at(-1)! : gates.zero),
      ];
    };
    return this.derive(circuit, [this.vector(0)], [count]);
  }

  private shift(): Value {
    const direction = this.name === "BVShl" ? 1 : -1;
    const fill = (gates: Gates, word: Word): Term => (this.name === "BVAShr" ? word.at(-1)! : gates.zero);
    if (sortOf(this.given[1].value) === "vector") {
      const circuit: Circuit = (gates, word, distance) => {
        checkGates(word.length * distance.length, this.site);
        return gates.shiftBy(word, distance, direction, fill(gates, word));
      };
      return this.derive(circuit, [this.vector(0), this.vector(1)], []);
    }
    const distance = this.count(1, "A shift");
    const circuit: Circuit = (gates, word) =>
      gates.shift(word, direction * Math.min(Number(distance), word.length), fill(gates, word));
    return this.derive(circuit, [this.vector(0)], [distance]);
  }

  private derive(
    circuit: Circuit,
    vectors: Value[],
    numbers: bigint[],
    sort: Sort = "vector",
    alike = false,
  ): Value {
    const { name, site } = this;
    const build: Derivation["build"] = (terms, ...operands) => {
      if (alike && vectors.length === 2) checkSameWidth(terms, operands[0], operands[1], site);
      if (name in divisions) checkGates(terms.width(operands[0]) ** 2, site);
      const gates = new Gates(terms);
      const [left, right] = vectors.map((_, index) => bitsOf(terms, operands[index], site));
      const word = circuit(gates, left, right);
      if (sort === "vector") return vectorOf(terms, word);
      return sort === "term" ? word[0] : terms.make(Op.Equal, word[0], gates.one);
    };
    return operation({ name, numbers, build }, sort, vectors[0], vectors[1], site);
  }

  private vector(index: number): Value {
    return asSort("vector", this.given[index].value, this.given[index].site);
  }

  private number(index: number, what: string): bigint {
    return asNumber(what, this.given[index].value, this.given[index].site);
  }

  private count(index: number, what: string): bigint {
    const count = this.number(index, what);
    return count >= 0n
      ? count
      : refuseAt(this.given[index].site, "vector-width", `${what} cannot be negative.`);
  }
}

export function vectorCall(name: string, given: readonly Operand[], site: Site): Value {
  return new VectorCall(name, given, site).value();
}
