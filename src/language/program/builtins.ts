export interface Builtin {
  readonly parameters: readonly string[];
  readonly summary: string;
}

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
  ["BVAdd", { parameters: ["a", "b"], summary: "The wrapping sum of two bit vectors of one width." }],
  ["BVSub", { parameters: ["a", "b"], summary: "The wrapping difference of two bit vectors of one width." }],
  ["BVMult", { parameters: ["a", "b"], summary: "The wrapping product of two bit vectors of one width." }],
  ["BVConcat", { parameters: ["high", "low"], summary: "One bit vector after another." }],
]);
