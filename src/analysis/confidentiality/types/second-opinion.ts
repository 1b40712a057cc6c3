// The interpreter's check of a proof by types. It evaluates terms as they are written, and shares no algebra with types.
import { TermValues } from "../../../language/overture/term-values.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import { Random } from "../../../system/random.js";
import { type Form, type Shape, formsOf } from "../forms.js";
import type { Closure } from "./closure.js";

/** A false claim may show in few of the runs of a small field. */
const runsForEachClaim = 64;

/** Of the operations in a claim's term, over all its runs. */
const mostOperations = 2 ** 18;

/** By shape, the reads for which the claim has been checked; -1 for the claim about those that cancel. */
const confirmed = new WeakMap<Shape, Set<number>>();

/** Moving the pad, and all that is said to cancel, must move the value by the claimed multiple of the pad's move. */
function agrees({ graph }: Closure, { term, reads, shape }: Form, read: number): boolean {
  const { terms, field } = graph.protocol;
  const mentioned = terms.variablesIn(term);
  const fixed = new Set(reads.filter((_, index) => index !== read));
  if (fixed.size === mentioned.length) return true;
  const random = new Random(read);
  const runs = Math.min(runsForEachClaim, Math.ceil(mostOperations / terms.reachable([term]).length));
  for (let run = 0; run < runs; run++) {
    // Every other run draws bits, since a special value such as 0 is where a false claim is likeliest to hide.
    const draw = (): bigint => random.below(run % 2 === 0 ? field.order : 2n);
    const before = new Map(mentioned.map((variable) => [variable, draw()]));
    const after = new Map(
      mentioned.map((variable) => [variable, fixed.has(variable) ? before.get(variable)! : draw()]),
    );
    const [old, moved] = [before, after].map((memory) =>
      new TermValues(terms, (variable) => memory.get(variable)!).of(term),
    );
    const move = read < 0 ? 0n : field.subtract(after.get(reads[read])!, before.get(reads[read])!);
    if (field.subtract(moved, old) !== field.multiply(move, shape.multiples[read] ?? 0n)) return false;
  }
  return read < 0 || shape.multiples[read] !== 0n;
}

/**
 * A variable whose type the interpreter contradicts. Terms that differ only in their variables make the
 * same claim, which is checked once, so a large circuit costs little more than one gate.
 */
export function disputedIn(closure: Closure, control: Control): Variable | undefined {
  const { protocol, trustsHints } = closure.graph;
  const forms = formsOf(protocol, control);
  return forms.order.find((variable) => {
    const pad = closure.sealOf(variable);
    const form = (trustsHints ? forms.hinted : forms.computed)[variable]!;
    const read = pad === undefined ? -1 : form.reads.indexOf(pad);
    if (confirmed.get(form.shape)?.has(read)) return false;
    control.checkpoint();
    if (!agrees(closure, form, read)) return true;
    confirmed.set(form.shape, (confirmed.get(form.shape) ?? new Set<number>()).add(read));
    return false;
  });
}
