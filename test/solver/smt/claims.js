import { parseField } from "../../../dist/language/overture/field.js";
import { Op, Terms } from "../../../dist/language/overture/terms.js";

function claim(field, goalOf) {
  const terms = new Terms(parseField(String(field)));
  const [x, y] = [terms.variable(0), terms.variable(1)];
  const assumptions = [terms.make(Op.Equal, terms.make(Op.Multiply, x, y), terms.constant(1n))];
  return { terms, assumptions, goal: terms.make(Op.Not, goalOf(terms, x, y)) };
}

/** x·y = 1 entails y ≠ 0. */
export const trueClaim = (field = 2) =>
  claim(field, (terms, _, y) => terms.make(Op.Equal, y, terms.constant(0n)));

/** x·y = 1 does not entail y ≠ 1, because of this model alone. */
export const falseClaim = (field = 2) =>
  claim(field, (terms, _, y) => terms.make(Op.Equal, y, terms.constant(1n)));
export const onlyModel = new Map([
  [0, 1n],
  [1, 1n],
]);

/** That 40 pigeons do not fit in 39 holes, which no solver here can show in a lifetime. */
export function hardClaim() {
  const terms = new Terms(parseField("2"));
  const pigeons = [...Array(40).keys()];
  const holes = pigeons.slice(1);
  const sits = (pigeon, hole) => terms.make(Op.Equal, terms.variable(40 * pigeon + hole), terms.constant(1n));
  const assumptions = pigeons.flatMap((pigeon) => [
    holes.map((hole) => sits(pigeon, hole)).reduce((left, right) => terms.make(Op.Or, left, right)),
    ...pigeons
      .slice(0, pigeon)
      .flatMap((other) =>
        holes.map((hole) => terms.make(Op.Not, terms.all([sits(pigeon, hole), sits(other, hole)]))),
      ),
  ]);
  return { terms, assumptions, goal: terms.falsity() };
}
