/** Sizes past which input is refused. Each is well above what SHA-256 under GMW needs. */
export const limits = {
  sourceBytes: 32 * 2 ** 20,
  /** Brackets, prefix operators and `let` values inside one another. */
  nesting: 200,
  /** Expression and constraint functions calling one another, and command functions likewise. */
  callDepth: 1_000,
  /** Commands and calls in one function, after expansion. */
  commands: 2_000_000,
  /** Commands and calls in all functions together, after expansion. */
  codebaseCommands: 4_000_000,
  /** Operators evaluated, and term nodes made, for one function. */
  termNodes: 16_000_000,
  nameLength: 1_000,
  fieldBits: 2_048,
  vectorBits: 65_536,
} as const;
