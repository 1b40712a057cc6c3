// A proof as a paper would print it.
import type { Polynomial } from "../../algebra/polynomial.js";
import { formatCommand } from "../../language/overture/format.js";
import { type Assertion, type Protocol, assignmentOf } from "../../language/overture/protocol.js";
import { excerptOf } from "../excerpt.js";
import { Formulas } from "./formulas.js";
import type { MaliciousProof } from "./malicious/malicious-walk.js";
import { type Proof, type Row, placeOfCommand } from "./proof.js";
import type { SimulatedCheck, Simulator, SimulatorRow } from "./results.js";
import type { Atom } from "./values/atoms.js";

const longestCommand = 200;
const mostEquationsOfACheck = 24;

function outermostCall({ calls }: Protocol, innermost: number): number | undefined {
  let call = innermost;
  while (call >= 0 && calls[call].call >= 0) call = calls[call].call;
  return call < 0 ? undefined : call;
}

function shownRow(
  { setting }: Proof,
  formulas: Formulas,
  { variable, value, isDrawn, pad }: Row,
): SimulatorRow {
  const { protocol, algebra, ring } = setting;
  const { variables, assignedAt } = protocol;
  const assignment = assignmentOf(protocol, variable);
  const group = assignment && outermostCall(protocol, assignment.call);
  const among = isDrawn ? algebra.atoms.ranges.get(ring.monomials.top(value.monomials[0])) : undefined;
  const original = (symbol: Atom): string => {
    const origin = symbol < variables.count ? undefined : algebra.atoms.origins.get(symbol);
    const copied = origin && ring.monomials.top(origin.monomials[0]);
    return copied === undefined || !algebra.atoms.isSymbol(copied)
      ? formulas.label(symbol)
      : original(copied);
  };
  return {
    variable: variables.format(variable),
    ...(assignment && { sender: assignment.client, at: placeOfCommand(protocol, assignedAt[variable]) }),
    ...(group !== undefined && { group }),
    how: isDrawn ? "uniform" : "computed",
    ...(isDrawn &&
      pad !== undefined && { pad: pad < variables.count ? variables.format(pad) : original(pad) }),
    ...(among && { among }),
    ...(!isDrawn && { formula: formulas.of(value) }),
  };
}

function shownCheck(
  { protocol }: Proof["setting"],
  formulas: Formulas,
  { index, forces, cost }: MaliciousProof["checks"][number],
): SimulatedCheck {
  const assertion = protocol.commands[index] as Assertion;
  const more = forces.length - mostEquationsOfACheck;
  const shown = forces.slice(0, mostEquationsOfACheck).map((equation) => formulas.equation(equation));
  return {
    command: formatCommand(protocol, assertion, longestCommand),
    client: assertion.client,
    at: placeOfCommand(protocol, index),
    forces: more > 0 ? [...shown, `… and ${more} more`] : shown,
    cost: String(cost),
  };
}

/** Without errors, a random output may have taken the place of a draw since the row was made. */
function finalRows({ setting: { algebra }, rows }: Proof, limit: number): Row[] {
  return rows.map((row, index) => {
    const value = row.isDrawn || index < limit ? algebra.current(row.value) : row.value;
    return value === row.value ? row : { ...row, value, isDrawn: false };
  });
}

/** Of each list, it gives the first `limit`. */
export function simulatorOf(proof: Proof | MaliciousProof, limit: number): Simulator {
  const { setting } = proof;
  const { protocol, algebra, ring } = setting;
  const { variables } = protocol;
  const malicious = "checks" in proof ? proof : undefined;
  const all = malicious ? proof.rows : finalRows(proof, limit);
  const formulas = new Formulas(proof);
  const drawn = all.filter(({ isDrawn }) => isDrawn);
  for (const { variable, value } of drawn)
    formulas.name(ring.monomials.top(value.monomials[0]), variables.format(variable));
  const rows = excerptOf(all, limit, (row) => shownRow(proof, formulas, row));
  const extraction = excerptOf([...(malicious?.extracted ?? [])], limit, ([input, value]) => ({
    input: variables.format(input),
    formula: formulas.of(value),
  }));
  const checks = excerptOf(malicious?.checks ?? [], limit, (check) => shownCheck(setting, formulas, check));
  const definitionOf = (name: Atom): Polynomial => algebra.atoms.contentsOf(name)!;
  const abbreviations: Simulator["abbreviations"]["items"] = [];
  for (const name of formulas.abbreviated) {
    if (abbreviations.length === 2 * limit) break;
    abbreviations.push({ name: formulas.label(name), formula: formulas.of(definitionOf(name)) });
  }
  return {
    draws: excerptOf([...formulas.random], limit, (symbol) => formulas.label(symbol)),
    given: excerptOf(
      proof.given,
      limit,
      (symbol) => proof.labels.get(symbol)?.() ?? variables.format(symbol),
    ),
    rows,
    totals: { uniform: drawn.length, computed: all.length - drawn.length },
    abbreviations: { items: abbreviations, total: formulas.abbreviated.length },
    extraction,
    checks,
    cases: [...proof.notes],
  };
}
