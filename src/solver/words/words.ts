import { Op, type Term } from "../../language/terms.js";
import type { Budget } from "../algebra/budget.js";
import type { Inputs, Outcome, SolvedForm } from "../algebra/solved-form.js";
import { Circuit, Kind, type Literal, type Node, high, low, nodeOf, not } from "./circuit.js";
import { type Claim, claimsOf } from "./claims.js";
import { rewrite } from "./rewriting.js";
import { withRippleAdder } from "./ripple.js";
import type { Pattern } from "./sat.js";
import { Sweeping } from "./sweeping.js";
import { evaluate } from "../simulation/evaluate.js";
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
    const { form, wires, budget } = this;
    const { circuit } = wires;
    this.proveEquations(circuit, (term) => wires.literalOf(term));
    if (this.witness || this.open.length === 0) return this.witness ?? "valid";
    const bits = this.open.flatMap(({ equation }) => (equation ? bitsIn(equation) : []));
    const literals = bits.map((bit) => wires.literalOf(bit));
    const claims = this.open.map(({ condition, conclusion }) =>
      circuit.or(not(wires.literalOf(condition)), wires.literalOf(conclusion)),
    );
    const constraints = circuit.all(form.constraints.map((constraint) => wires.literalOf(constraint)));
    const refuted = circuit.and(constraints, not(circuit.all(claims)));
    if (refuted === low) return "valid";
    const sweeping = new Sweeping(circuit, [refuted], budget);
    const conditions = this.open.map(({ condition }) => wires.literalOf(condition));
    const found = sweeping.sweep([
      ...literals,
      ...conditions,
      ...form.constraints.map((one) => wires.literalOf(one)),
    ]);
    if (found) return this.inputsOf(found);
    if (sweeping.imageOf(refuted) === low) return "valid";
    // Merging may have made the operands of the circuit and of its specification the same nodes.
    const swept = new Circuit();
    const sweptOf = (term: Term): Literal => sweeping.imageOf(wires.literalOf(term));
    const roots = [...bits, ...this.open.map(({ condition }) => condition), ...form.constraints].map(sweptOf);
    const copyOf = swept.copy(sweeping.swept, roots, new Map());
    this.proveEquations(swept, (term) => copyOf(sweptOf(term)));
    if (this.witness || this.open.length === 0) return this.witness ?? "valid";
    const finding = sweeping.finish();
    return finding === "impossible" ? "valid" : finding && this.inputsOf(finding);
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

  private proveEquations(circuit: Circuit, literalOf: (term: Term) => Literal): void {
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
      const valueOf = evaluate(form.terms, inputs);
      if (valueOf(form.goal) === 0n && form.constraints.every((constraint) => valueOf(constraint) === 1n))
        this.witness = inputs;
    }
    return result === "holds";
  }

  private inputsOf(pattern: Pattern): Inputs {
    return this.form.inputs.map((_, input) => (pattern.get(input) ? 1n : 0n));
  }
}
