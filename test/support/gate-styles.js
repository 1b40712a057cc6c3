// One circuit as protocols with different gate functions, and a protocol's postcondition as a query.
import { bristolToPrelude } from "../../dist/language/bristol/gmw.js";
import { Source } from "../../dist/language/text/source.js";
import { Op } from "../../dist/language/overture/terms.js";

const pairs = [1, 2, 3].flatMap((i) => [1, 2, 3].filter((j) => j !== i).map((j) => [i, j]));

const threeClients = `
own(x, i) { m[x]@i := r[x]@i }
circuit_input(z, x, i, j) { own(z, 3); m[z ++ "t"]@i := r[z]@3; own(z, i); m[z]@j := (s[x] + r[z] + m[z ++ "t"])@i }
circuit_constant(z, c) { m[z]@1 := 0; m[z]@2 := 0; m[z]@3 := c@3 }
circuit_copy(z, x) { m[z]@1 := m[x]@1; m[z]@2 := m[x]@2; m[z]@3 := m[x]@3 }
circuit_not(z, x) { m[z]@1 := m[x]@1; m[z]@2 := (m[x] + 1)@2; m[z]@3 := m[x]@3 }
circuit_xor(z, x, y) { m[z]@3 := (m[x] + m[y])@3; m[z]@1 := (m[x] + m[y])@1; m[z]@2 := (m[y] + m[x])@2 }
cross(w, x, y, i, j) { m[w]@j := OT(m[y]@j, r[w], r[w] + m[x])@i }
gather(z, x, y, a, b, c, d, i) { m[z]@i := (m[x] * m[y] + r[z ++ a] + r[z ++ b] + m[z ++ c] + m[z ++ d])@i }
circuit_and(z, x, y) {
  ${pairs.map(([i, j]) => `cross(z ++ "_${i}${j}", x, y, ${i}, ${j});`).join(" ")}
  gather(z, x, y, "_12", "_13", "_21", "_31", 1);
  gather(z, x, y, "_21", "_23", "_12", "_32", 2);
  gather(z, x, y, "_31", "_32", "_13", "_23", 3)
}
circuit_output(z, x) {
  p[z ++ "a"] := m[x]@1; p[z ++ "b"] := m[x]@2; p[z ++ "c"] := m[x]@3;
  let total = p[z ++ "a"] + p[z ++ "b"] + p[z ++ "c"] in out[z]@1 := total@1; out[z]@2 := total@2
}
`;

const beaverAnd = `
triple(z) { circuit_wire(z ++ "c") == circuit_wire(z ++ "a") * circuit_wire(z ++ "b") }
reveal(d, x, mask) { p[d ++ "_1"] := (m[x] + m[mask])@1; p[d ++ "_2"] := (m[x] + m[mask])@2 }
circuit_and(z, x, y) {
  reveal(z ++ "d", x, z ++ "a"); reveal(z ++ "e", y, z ++ "b");
  let d = p[z ++ "d_1"] + p[z ++ "d_2"] in let e = p[z ++ "e_1"] + p[z ++ "e_2"] in
  let share = m[z ++ "c"] + d * m[z ++ "b"] + e * m[z ++ "a"] in
  m[z]@1 := (share + d * e)@1; m[z]@2 := share@2
}
`;

const withoutContracts = (text) => text.replace(/^post:.*\n/gm, "");

/** From the importer's gate functions and its calls of them to other gate functions. */
const styles = {
  contracts: (gates) => gates,
  bodies: withoutContracts,
  "a contract for AND alone": (gates) => gates.replace(/^post:[^*\n]*\n/gm, ""),
  "three clients": () => threeClients,
  "Beaver triples": (gates, calls) => {
    const triples = [...calls.matchAll(/circuit_and\(("\w+")/g)].map(([, name]) => `triple(${name})`);
    const others = withoutContracts(gates).replace(/^circuit_and\([^]*?^}\n/m, "");
    return `${others}${beaverAnd}pre: { ${["T", ...triples].join(" AND ")} }\n`;
  },
};

export const gateStyles = Object.keys(styles);

export function programOf(bristol, spec, style = "contracts") {
  const text = bristolToPrelude(new Source("circuit.txt", bristol), { spec });
  const start = text.indexOf("main() {");
  return styles[style](text.slice(0, start), text.slice(start)) + text.slice(start);
}

/** Does the postcondition follow? Outermost calls count by their postconditions, unless `unfold` is set. */
export function postconditionQuery(
  { terms, commands, calls, precondition, postcondition },
  { unfold = false } = {},
) {
  const folded = calls.filter((call) => !unfold && call.call < 0 && call.postcondition !== undefined);
  const byStart = new Map(folded.map((call) => [call.start, call]));
  const assumptions = precondition ? terms.conjuncts(precondition.formula) : [];
  for (let index = 0; index < commands.length; index = byStart.get(index)?.end ?? index + 1) {
    const { kind, target, value, condition } = commands[index];
    if (byStart.has(index)) assumptions.push(...terms.conjuncts(byStart.get(index).postcondition));
    else if (kind === "assign") assumptions.push(terms.make(Op.Equal, terms.variable(target), value));
    else if (kind === "assume") assumptions.push(condition);
  }
  return { terms, assumptions, goal: postcondition.formula };
}
