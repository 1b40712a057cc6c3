import { Op, type Term } from "../../language/overture/terms.js";
import type { Budget } from "../../algebra/budget.js";
import type { Inputs, Outcome, SolvedForm } from "../algebra/solved-form.js";
import { refutes } from "../simulation/evaluate.js";
import { orByExhaustion } from "../simulation/exhaustion.js";
import { Circuit, Kind, type Literal, type Node, high, low, nodeOf, not } from "./circuit.js";
import { type Claim, claimsOf } from "./claims.js";
import { simulateLongCarries } from "./corners.js";
import { rewrite } from "./rewriting.js";
import { withRippleAdder } from "./ripple.js";
import { type Pattern, searchBriefly } from "./sat.js";
import { Sweeping } from "./sweeping.js";
import { Wires } from "./wires.js";
import { type WordEquation, bitsIn, withBits } from "./word.js";

/** Decides a solved form over F_2 as a circuit: its arithmetic by rewriting, and what is left by sweeping. */
export class WordLevel {
  private readonly wires: Wires;
  private open: readonly Claim[];
  private witness: Inputs | undefined;

  constructor(
    private readonly form: SolvedForm,
    private readonly budget: Budget,
  ) {
    this.open = claimsOf(form, budget);
    this.wires = new Wires(form, this.observedTerms(), budget);
  }

  decide(): Outcome {
    const { form, wires } = this;
    const { circuit } = wires;
    const literalOf = (term: Term): Literal => wires.literalOf(term);
    const early = this.proveEquations(circuit, literalOf);
    if (early) return early;
    // The protocol's gates come before the specification's, so that they are the ones that merging keeps.
    const kept = [
      ...this.open.flatMap(({ equation, condition }) => (equation ? [...bitsIn(equation), condition] : [])),
      ...form.constraints,
    ].map(literalOf);
    const claims = this.open.map((claim) =>
      circuit.or(not(literalOf(claim.condition)), literalOf(claim.conclusion)),
    );
    const refuted = circuit.all([...form.constraints.map(literalOf), not(circuit.all(claims))]);
    const direct = searchBriefly(circuit, refuted, this.budget);
    const outcomeOf = (finding: Pattern | "impossible"): Outcome =>
      finding === "impossible" ? "valid" : this.inputsOf(finding);
    if (direct) return outcomeOf(direct);
    return orByExhaustion(circuit, refuted, this.budget, () => this.search(refuted, kept), outcomeOf);
  }

  private search(refuted: Literal, kept: readonly Literal[]): Outcome {
    const { circuit } = this.wires;
    const literalOf = (term: Term): Literal => this.wires.literalOf(term);
    const corner = this.simulateCorners(refuted);
    if (corner) return this.inputsOf(corner);
    const sweeping = new Sweeping(circuit, refuted, this.budget);
    const found = sweeping.sweep(kept);
    if (found) return this.inputsOf(found);
    if (sweeping.imageOf(refuted) === low) return "valid";
    // Merging may have made the operands of the protocol and of its specification the same nodes.
    const swept = new Circuit();
    const copyOf = swept.copy(
      sweeping.swept,
      kept.map((literal) => sweeping.imageOf(literal)),
      new Map(),
    );
    const late = this.proveEquations(swept, (term) => copyOf(sweeping.imageOf(literalOf(term))));
    if (late) return late;
    const finding = sweeping.finish();
    return finding === "impossible" ? "valid" : finding && this.inputsOf(finding);
  }

  private simulateCorners(target: Literal): Pattern | undefined {
    const { wires, budget } = this;
    const simulateAll = (): Pattern | undefined => {
      for (const { equation } of this.open) {
        const ofWires = equation && withBits(equation, (bits) => bits.map((bit) => wires.literalOf(bit)));
        const found = ofWires && simulateLongCarries(wires.circuit, ofWires, target, budget);
        if (found) return found;
      }
      return undefined;
    };
    return budget.attempt(simulateAll, budget.remaining / 4);
  }

  /** The field terms that the goal compares. */
  private observedTerms(): Term[] {
    const { terms } = this.form;
    const formulas = this.open.flatMap(({ condition, conclusion, equation }) =>
      equation ? [condition] : [condition, conclusion],
    );
    const isFormula = (term: Term): boolean => terms.op(term) === Op.Not || terms.op(term) >= Op.Equal;
    const sides = terms
      .reachable(formulas, (term) => !isFormula(term))
      .flatMap((formula) =>
        terms.op(formula) === Op.Equal ? [terms.left(formula), terms.right(formula)] : [],
      );
    return [...sides, ...this.open.flatMap(({ equation }) => (equation ? bitsIn(equation) : []))];
  }

  private proveEquations(circuit: Circuit, literalOf: (term: Term) => Literal): Outcome {
    this.open = this.open.filter(({ condition, equation: ofTerms }) => {
      if (!ofTerms || this.witness) return true;
      const equation = withBits(ofTerms, (bits) => bits.map(literalOf));
      const proveGiven = (): boolean =>
        this.provesGiven([condition, ...this.form.constraints].map(literalOf), circuit, equation);
      const attempt = (work: () => boolean): boolean =>
        this.budget.attempt(work, this.budget.remaining / 2) ?? false;
      // An equation under a condition seldom holds without it, and one that constraints merely accompany often does.
      if (literalOf(condition) !== high) return !attempt(proveGiven);
      return !attempt(() => this.proves(circuit, equation)) && !attempt(proveGiven);
    });
    return this.open.length === 0 ? "valid" : this.witness;
  }

  /** Puts constants in the place of the nodes that the facts fix. */
  private provesGiven(facts: readonly Literal[], circuit: Circuit, equation: WordEquation<Literal>): boolean {
    const fixed = new Map<Node, Literal>();
    for (const stack = [...facts]; stack.length > 0;) {
      const fact = stack.pop()!;
      const node = nodeOf(fact);
      if (node === 0 || fixed.has(node)) continue;
      fixed.set(node, fact & 1 ? low : high);
      if (circuit.kinds[node] === Kind.And && !(fact & 1))
        stack.push(circuit.lefts[node], circuit.rights[node]);
    }
    if (fixed.size === 0) return false;
    this.budget.spend(circuit.count);
    const simpler = new Circuit();
    const copyOf = simpler.copy(circuit, bitsIn(equation), fixed);
    return this.proves(
      simpler,
      withBits(equation, (bits) => bits.map(copyOf)),
    );
  }

  private proves(circuit: Circuit, equation: WordEquation<Literal>): boolean {
    const { form, budget } = this;
    let result = rewrite(circuit, equation, budget);
    if (result === undefined) {
      const rippled = withBits(equation, (bits) => withRippleAdder(circuit, bits, budget));
      const before = bitsIn(equation);
      if (bitsIn(rippled).some((bit, index) => bit !== before[index]))
        result = rewrite(circuit, rippled, budget);
    }
    if (result instanceof Map) {
      const inputs = this.inputsOf(result);
      budget.spend(form.terms.count);
      if (refutes(form, inputs)) this.witness = inputs;
    }
    return result === "holds";
  }

  private inputsOf(pattern: Pattern): Inputs {
    return this.form.inputs.map((_, input) => (pattern.get(input) ? 1n : 0n));
  }
}
