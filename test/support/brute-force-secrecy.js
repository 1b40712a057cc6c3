// The definitions of confidentiality, read literally, over a list of every run. It shares no code with the analyses.
import { Op } from "../../dist/language/overture/terms.js";

function evaluate(terms, term, memory, p) {
  const op = terms.op(term);
  if (op === Op.Constant) return Number(terms.constantOf(term));
  if (op === Op.Variable) return memory[terms.variableOf(term)];
  if (op === Op.True) return 1;
  const left = evaluate(terms, terms.left(term), memory, p);
  if (op === Op.Negate) return (p - left) % p;
  if (op === Op.Not) return 1 - left;
  const right = evaluate(terms, terms.right(term), memory, p);
  if (op === Op.Add) return (left + right) % p;
  if (op === Op.Subtract) return (left - right + p) % p;
  if (op === Op.Multiply || op === Op.And) return (left * right) % p;
  if (op === Op.Equal) return Number(left === right);
  if (op === Op.Or) return left | right;
  throw new Error(`The brute force does not know ${Op[op]}.`);
}

export class BruteForce {
  /** The memory of each run that meets the precondition. */
  runs = [];
  /** Why no property may hold. */
  blocker;

  constructor(protocol) {
    this.protocol = protocol;
    this.p = Number(protocol.field.order);
    this.all = [...protocol.variables.kinds.keys()];
    const inputs = this.all.filter((variable) => protocol.assignedAt[variable] < 0);
    for (let index = 0; index < this.p ** inputs.length; index++) {
      const memory = new Uint8Array(this.all.length);
      inputs.forEach((input, digit) => (memory[input] = Math.floor(index / this.p ** digit) % this.p));
      if (!protocol.precondition || this.value(protocol.precondition.formula, memory)) this.run(memory);
    }
    if (this.runs.length === 0) this.blocker = "It is vacuous.";
  }

  value(term, memory) {
    return evaluate(this.protocol.terms, term, memory, this.p);
  }

  run(memory) {
    for (const { kind, target, value, condition, transfer } of this.protocol.commands) {
      if (kind === "assign") memory[target] = this.value(value, memory);
      if (kind === "hint" && memory[target] !== this.value(value, memory)) this.blocker = "A hint is false.";
      if (kind === "assert" && !this.value(condition, memory)) this.blocker = "An assertion fails.";
      if (transfer?.choices.some((choice) => this.value(choice, memory) > 1))
        this.blocker = "A choice is no bit.";
    }
    this.runs.push(memory);
  }

  /** The honest secrets, what the coalition sees, and what it is given. */
  sets(property, view, corrupt) {
    const { variables, assignedAt, commands } = this.protocol;
    const every = (kind) => this.all.filter((variable) => variables.kinds[variable] === kind);
    const own = (kind) => every(kind).filter((variable) => corrupt.includes(variables.owners[variable]));
    const secrets = every("secret").filter((variable) => !corrupt.includes(variables.owners[variable]));
    if (property === "gradual-release") {
      const seen = view === "full" ? [...own("message"), ...own("random"), ...own("secret")] : own("message");
      return { secrets, seen, given: [] };
    }
    if (view === "full") {
      const seen = [...own("message"), ...own("random"), ...every("reveal")];
      return { secrets, seen, given: [...own("secret"), ...own("output")] };
    }
    const isHonest = (variable) => !corrupt.includes(commands[assignedAt[variable]]?.client);
    const seen = [...own("message"), ...every("reveal")].filter(isHonest);
    return { secrets, seen, given: [...own("secret"), ...every("output")] };
  }

  /** For each run, how many runs agree with it on these variables. */
  agreeing(variables) {
    const keys = this.runs.map((memory) =>
      variables.reduce((key, variable) => key * this.p + memory[variable], 0),
    );
    if (this.p ** variables.length > Number.MAX_SAFE_INTEGER)
      this.runs.forEach(
        (memory, run) => (keys[run] = variables.map((variable) => memory[variable]).join("")),
      );
    const counts = new Map();
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
    return keys.map((key) => counts.get(key));
  }

  /** P(secrets, seen, given)·P(given) = P(secrets, given)·P(seen, given), in every run. */
  isIndependent({ secrets, seen, given }) {
    const [neither, left, right, both] = [[], secrets, seen, [...secrets, ...seen]].map((variables) =>
      this.agreeing([...variables, ...given]),
    );
    return this.runs.every((_, run) => both[run] * neither[run] === left[run] * right[run]);
  }

  /** The runs in which printed variables have these printed values. */
  matching(valuation) {
    const names = this.all.map((variable) => this.protocol.variables.format(variable));
    const wanted = Object.entries(valuation).map(([name, value]) => [names.indexOf(name), Number(value)]);
    return this.runs.filter((memory) => wanted.every(([variable, value]) => memory[variable] === value));
  }

  /** What is wrong with a witness, if anything. */
  faultIn({ given, view, cases }, sets) {
    const names = (variables) => variables.map((variable) => this.protocol.variables.format(variable)).sort();
    const keys = (valuation) => Object.keys(valuation).sort();
    if (String(keys(given)) !== String(names(sets.given))) return "it is given the wrong variables";
    if (!keys(view).every((name) => names(sets.seen).includes(name)))
      return "its view is not the coalition's";
    const chances = [];
    for (const { secrets, probability, inputs } of cases) {
      if (String(keys(secrets)) !== String(names(sets.secrets))) return "it has the wrong secrets";
      const [count, total] = [view, {}].map(
        (event) => this.matching({ ...given, ...secrets, ...event }).length,
      );
      const [numerator, base = 1, exponent = 1] = probability.split(/[/^]/).map(Number);
      if (total === 0 || count * base ** exponent !== total * numerator)
        return `${probability} should be ${count}/${total}`;
      if (this.matching({ ...given, ...secrets, ...(count > 0 && view), ...inputs }).length !== 1)
        return "its inputs are not such a run";
      if (Object.entries(secrets).some(([name, value]) => inputs[name] !== value)) return "its inputs differ";
      chances.push(count / total);
    }
    return chances[0] === chances[1] ? "its probabilities are equal" : undefined;
  }
}
