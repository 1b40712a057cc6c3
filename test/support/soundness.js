// Compares each method of confidentiality, alone and together, with brute force on random protocols.
import { coalitionsOf } from "../../dist/analysis/coalitions.js";
import { checkConfidentiality } from "../../dist/analysis/confidentiality/confidentiality.js";
import { eliminate } from "../../dist/analysis/confidentiality/elimination/elimination.js";
import { namedOf } from "../../dist/analysis/confidentiality/elimination/expansions.js";
import { refute } from "../../dist/analysis/confidentiality/elimination/refutation.js";
import { byElimination, byEnumeration } from "../../dist/analysis/confidentiality/methods.js";
import { definitions, questionOf } from "../../dist/analysis/confidentiality/question.js";
import { entryProtocol } from "../../dist/language/program/entry.js";
import { parseConstraint } from "../../dist/language/program/fragments.js";
import { clientsOf } from "../../dist/language/overture/protocol.js";
import { unattended } from "../../dist/system/control.js";
import { BruteForce } from "./brute-force-secrecy.js";
import { compileText } from "./programs.js";
import { randomProtocol } from "./random-protocols.js";

function byNamesAlone(question, trustHints) {
  const residue = eliminate(question, namedOf(question.protocol, trustHints, unattended));
  const leak = residue.isSafe ? undefined : refute(question, residue);
  return { verdict: residue.isSafe ? "holds" : leak ? "fails" : "unproved", leak };
}

function answersOf(protocol, { property, view, corrupt, blocker }) {
  const options = { property, view, coalitions: [corrupt] };
  const check = (method) =>
    checkConfidentiality(protocol, { ...options, method }, { blocker }, unattended)[0];
  const answers = { types: check("types"), auto: check("auto") };
  if (blocker) return answers;
  const question = questionOf(protocol, corrupt, definitions[property][view], unattended);
  const flat = ({ verdict, leak }) => ({ verdict, ...leak });
  return {
    ...answers,
    "named pass": flat(byNamesAlone(question, true)),
    elimination: flat(byElimination(question, true, unattended)),
    enumeration: flat(byEnumeration(question, unattended)),
  };
}

export class Trial {
  protocols = 0;
  coalitions = 0;
  /** Those whose protocol has a false hint, or is vacuous: no property may hold. They are not among `coalitions`. */
  blocked = 0;
  /** By property and view: how many are `secure` or `leaking`, and for each method how often it gave each verdict. */
  counts = {};
  faults = [];

  add(seed, options) {
    const { text, field } = randomProtocol(seed, options);
    const program = compileText(text, field);
    const protocol = entryProtocol(program);
    const truth = new BruteForce(protocol);
    this.protocols++;
    for (const corrupt of coalitionsOf(clientsOf(protocol))) {
      this[truth.blocker ? "blocked" : "coalitions"]++;
      for (const property of ["gradual-release", "passive"]) {
        for (const view of ["full", "paper"]) {
          let fault;
          try {
            fault = this.compare(program, truth, { property, view, corrupt, blocker: truth.blocker });
          } catch (error) {
            fault = error.stack;
          }
          if (fault)
            this.faults.push(
              `seed ${seed}, F_${field}, ${property}, ${view} view, [${corrupt}]: ${fault}\n${text}`,
            );
        }
      }
    }
  }

  compare(program, truth, asked) {
    const { protocol } = truth;
    const sets = truth.sets(asked.property, asked.view, asked.corrupt);
    const isSecure = truth.isIndependent(sets);
    const counts = asked.blocker ? {} : (this.counts[`${asked.property}, ${asked.view} view`] ??= {});
    const count = (key) => (counts[key] = (counts[key] ?? 0) + 1);
    count(isSecure ? "secure" : "leaking");
    if (sets.secrets.length === 0) count("without honest secrets");
    for (const [method, answer] of Object.entries(answersOf(protocol, asked))) {
      const { verdict, witness, combination } = answer;
      count(`${method} ${verdict}`);
      if (verdict === "holds" && (!isSecure || asked.blocker)) return `${method} wrongly says it holds`;
      if (verdict === "fails" && isSecure) return `${method} wrongly says it fails`;
      const fault = verdict === "fails" && truth.faultIn(witness, sets);
      if (fault) return `the witness of ${method} is wrong: ${fault}`;
      if (combination) {
        const equation = parseConstraint(program, protocol, `${combination.seen} == ${combination.equals}`);
        const known = [...sets.seen, ...sets.given];
        const reads = protocol.terms.variablesIn(protocol.terms.left(equation));
        if (
          !truth.runs.every((run) => truth.value(equation, run)) ||
          !reads.every((read) => known.includes(read))
        )
          return `the combination of ${method} is wrong`;
      }
      if (answer.leakCount > 0 && !answer.leaks.includes(answer.path.at(-1)?.variable))
        return `the path of ${method} does not end at a leaked secret`;
    }
    return undefined;
  }

  /** Over all properties and views. */
  total(key) {
    return Object.values(this.counts).reduce((sum, counts) => sum + (counts[key] ?? 0), 0);
  }

  /** Of the secure coalitions that have an honest secret to protect, the share that a method proves. */
  shareProved(method, definition) {
    const {
      secure,
      "without honest secrets": trivial = 0,
      [`${method} holds`]: proved,
    } = this.counts[definition];
    return (proved - trivial) / (secure - trivial);
  }
}
