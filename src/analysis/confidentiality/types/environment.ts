import type { Variable } from "../../../language/overture/variables.js";
import { type TypeGraph, operandsOf } from "./graph.js";

/** The longest type that is written out, in variables. */
const mostOperands = 40;

/**
 * Γ and R as the paper writes them, with each pad used once: for the ciphertext that it seals if there is one, else for
 * the first that it could. Any other use is a plain dependency.
 */
export class Environment {
  /** The variable whose ciphertext each pad makes. Its keys are R. */
  readonly padUsers = new Map<Variable, Variable>();

  constructor(
    private readonly graph: TypeGraph,
    order: readonly Variable[],
    isPad: (variable: Variable) => boolean,
    private readonly sealOf: (variable: Variable) => Variable | undefined = () => undefined,
  ) {
    const { firstEdge, operand, isAdditive } = graph;
    const { padUsers } = this;
    const hasContents = (variable: Variable): boolean => firstEdge[variable + 1] - firstEdge[variable] > 1;
    for (const variable of order) {
      const seal = sealOf(variable);
      if (seal !== undefined && hasContents(variable)) padUsers.set(seal, variable);
    }
    for (const variable of order) {
      if (!hasContents(variable)) continue;
      // A pad around nothing would be wasted, so one operand always stays plain.
      let spare = firstEdge[variable + 1] - firstEdge[variable] - (sealOf(variable) === undefined ? 1 : 2);
      for (let edge = firstEdge[variable + 1] - 1; edge >= firstEdge[variable] && spare > 0; edge--) {
        if (!isAdditive[edge] || !isPad(operand[edge]) || padUsers.has(operand[edge])) continue;
        padUsers.set(operand[edge], variable);
        spare--;
      }
    }
  }

  /** Outermost first. A sum commutes, so the pad that seals it can be that one. */
  padsOf(variable: Variable): Variable[] {
    const seal = this.sealOf(variable);
    const pads = operandsOf(this.graph, variable).filter(
      (operand) => this.padUsers.get(operand) === variable,
    );
    return pads.reverse().sort((first, second) => Number(second === seal) - Number(first === seal));
  }

  /** `{c(r["k"]@1, {s["x"]@1})}` */
  typeOf(variable: Variable): string {
    const { variables } = this.graph.protocol;
    const pads = this.padsOf(variable);
    const plain = operandsOf(this.graph, variable).filter(
      (operand) => this.padUsers.get(operand) !== variable,
    );
    const shownPads = pads.slice(0, mostOperands);
    const contents = plain.slice(0, mostOperands - shownPads.length).map((read) => variables.format(read));
    const omitted = pads.length + plain.length - shownPads.length - contents.length;
    if (omitted > 0) contents.push(`… ${omitted} more`);
    return shownPads.reduceRight(
      (inner, pad) => `{c(${variables.format(pad)}, ${inner})}`,
      `{${contents.join(", ")}}`,
    );
  }
}
