/** Sizes past which input is refused. Each is well above what SHA-256 under GMW needs. */
export const limits = {
  sourceBytes: 32 * 2 ** 20,
  /** Words, numbers, strings and symbols in one source. */
  tokens: 5_000_000,
  /** Brackets, prefix operators and `let` values inside one another. */
  nesting: 200,
  /** Functions calling one another. */
  callDepth: 500,
  /** Commands and calls in one function, after expansion. */
  commands: 2_000_000,
  /** Commands and calls in all functions together, after expansion. */
  codebaseCommands: 4_000_000,
  /**
   * Operators and operands evaluated for one function, those of the expression functions it calls included. In loops,
   * operands count only for the codebase.
   */
  operators: 4_000_000,
  codebaseOperators: 16_000_000,
  /** Turns of all loops in one function, those of the expression functions it calls included. */
  turns: 2_000_000,
  /** Of a number that is computed while expanding. */
  numberBits: 16_384,
  /** Expansions, in all, of the functions whose shape depends on an argument. */
  instances: 20_000,
  /** Distinct subterms, and variables, in all functions together, after expansion. */
  termNodes: 16_000_000,
  variables: 2_000_000,
  nameLength: 1_000,
  /** The names of all variables in one function together. */
  nameCharacters: 100_000_000,
  functions: 20_000,
  /** In one function. */
  clients: 1_000,
  clientNumber: 1_000_000,
  fieldBits: 2_048,
  vectorBits: 65_536,
  /** In a Bristol circuit. */
  circuitWires: 500_000,
  /** Errors reported at a time. */
  errors: 20,
} as const;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
