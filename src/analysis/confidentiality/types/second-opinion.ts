// The interpreter's check of a proof by types. It evaluates terms as they are written, and shares no algebra with types.
import { TermValues } from "../../../language/overture/term-values.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import { Random } from "../../../system/random.js";
import type { Form, Shape } from "../form-table.js";
import { formsOf } from "../forms.js";
import type { Closure } from "./closure.js";

/** A false claim shows in nearly every run of a large field, and may show in few of a small one's. */
const runsForEachClaim = { smallField: 64, largeField: 8 };

/** Of the operations in a claim's term, over all its runs. */
const mostOperations = 2 ** 18;

/** By shape, the reads for which the claim has been checked; -1 for the claim about those that cancel. */
const confirmed = new WeakMap<Shape, Set<number>>();

/** Moving the pad, and all that is said to cancel, must move the value by the claimed multiple of the pad's move. */
function agrees({ graph }: Closure, { term, reads, shape }: Form, read: number): boolean {
  const { terms, field } = graph.protocol;
  const mentioned = terms.variablesIn(term);
  if (read < 0 && reads.length === mentioned.length) return true;
  const places = new Map(mentioned.map((variable, place) => [variable, place]));
  const isFixed = mentioned.map(() => false);
  reads.forEach((variable, index) => (isFixed[places.get(variable)!] = index !== read));
  const valueAt = (point: readonly bigint[]): bigint =>
    new TermValues(terms, (variable) => point[places.get(variable)!]).of(term);
  const random = new Random(read);
  const most = field.order > 2n ** 30n ? runsForEachClaim.largeField : runsForEachClaim.smallField;
  const runs = Math.min(most, Math.ceil(mostOperations / terms.reachable([term]).length));
  const pad = read < 0 ? undefined : places.get(reads[read])!;
  for (let run = 0; run < runs; run++) {
    // Every other run draws bits, since a special value such as 0 is where a false claim is likeliest to hide.
    const draw = (): bigint => random.below(run % 2 === 0 ? field.order : 2n);
    const before = mentioned.map(draw);
    const after = before.map((value, place) => (isFixed[place] ? value : draw()));
    const move = pad === undefined ? 0n : field.subtract(after[pad], before[pad]);
    const claimed = field.multiply(move, shape.multiples[read] ?? 0n);
    if (field.subtract(valueAt(after), valueAt(before)) !== claimed) return false;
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
  const table = trustsHints ? forms.hinted : forms.computed;
  return forms.order.find((variable) => {
    const pad = closure.sealOf(variable);
    const shape = table.shapeOf(variable)!;
    const read = pad === undefined ? -1 : table.of(variable).reads.indexOf(pad);
    if (confirmed.get(shape)?.has(read)) return false;
    control.checkpoint();
    if (!agrees(closure, table.of(variable), read)) return true;
    confirmed.set(shape, (confirmed.get(shape) ?? new Set<number>()).add(read));
    return false;
  });
}
