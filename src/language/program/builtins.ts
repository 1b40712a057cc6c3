export interface Builtin {
  readonly parameters: readonly string[];
  readonly summary: string;
}

const onVectors = (name: string, summary: string, parameters = ["a", "b"]): [string, Builtin] => [
  name,
  { parameters, summary },
];

const relations = { Lt: "less than", Le: "at most", Gt: "greater than", Ge: "at least" };

const comparisons = Object.entries(relations).flatMap(([suffix, relation]) => [
  onVectors(`BVU${suffix}`, `The constraint that a is ${relation} b, as unsigned numbers.`),
  onVectors(`BVS${suffix}`, `The constraint that a is ${relation} b, in two's complement.`),
]);

export const givesConstraint = (name: string): boolean => comparisons.some(([own]) => own === name);

/** Plain words, which a notebook may well call before a later cell defines them as its own. */
export const plainWords: readonly string[] = ["inverse", "iszero", "quotient"];

/** A user's function of the same name hides one. */
export const builtins: ReadonlyMap<string, Builtin> = new Map([
  ["mux", { parameters: ["c", "a", "b"], summary: "(1 − c)·a + c·b: a when c is 0, and b when c is 1." }],
  [
    "OT",
    {
      parameters: ["c", "a", "b"],
      summary: "m[w]@i := OT(c@i, a, b)@j gives client i one of client j's a and b, chosen by its bit c.",
    },
  ],
  [
    "OT4",
    {
      parameters: ["c1", "c2", "table", "receiver", "sender"],
      summary:
        "Gives the receiver one of the sender's table.row1 … table.row4, for its choices 00, 01, 10 and 11.",
    },
  ],
  ["inverse", { parameters: ["e"], summary: "1 / e in the field, or 0 when e is 0." }],
  ["iszero", { parameters: ["e"], summary: "1 when e is 0, and otherwise 0." }],
  [
    "quotient",
    { parameters: ["a", "b"], summary: "The whole division of two numbers, whose remainder is a % b." },
  ],
  onVectors("BVAdd", "The wrapping sum of two bit vectors of one width."),
  onVectors("BVSub", "The wrapping difference of two bit vectors of one width."),
  onVectors("BVMult", "The wrapping product of two bit vectors of one width."),
  onVectors("BVNeg", "The two's complement of a bit vector.", ["a"]),
  onVectors("BVUDiv", "The unsigned quotient. By 0, it is all ones."),
  onVectors("BVURem", "The unsigned remainder. By 0, it is a."),
  onVectors(
    "BVSDiv",
    "The signed quotient, rounded towards 0. By 0, it is 1 for a negative a, and otherwise −1.",
  ),
  onVectors("BVSRem", "The signed remainder, with the sign of a. By 0, it is a."),
  onVectors("BVXor", "The exclusive or of two bit vectors, bit by bit."),
  onVectors("BVAnd", "The and of two bit vectors, bit by bit."),
  onVectors("BVOr", "The or of two bit vectors, bit by bit."),
  onVectors("BVNot", "A bit vector with each bit flipped.", ["a"]),
  onVectors("BVShl", "Shifts left, by a number or a bit vector.", ["a", "distance"]),
  onVectors("BVLShr", "Shifts right, by a number or a bit vector, and fills with zeros.", ["a", "distance"]),
  onVectors("BVAShr", "Shifts right, by a number or a bit vector, and fills with the sign.", [
    "a",
    "distance",
  ]),
  onVectors("BVConcat", "One bit vector after another.", ["high", "low"]),
  onVectors("BVSlice", "The bits from high down to low. Bit 0 is the least significant.", [
    "a",
    "high",
    "low",
  ]),
  onVectors("BVBit", "One bit, as a field expression. Bit 0 is the least significant.", ["a", "position"]),
  onVectors("BVZeroExtend", "A bit vector after this many zeros.", ["a", "count"]),
  onVectors("BVSignExtend", "A bit vector after this many copies of its sign.", ["a", "count"]),
  onVectors("BVConst", "A number as a bit vector; a negative one in two's complement.", ["value", "width"]),
  ...comparisons,
]);
