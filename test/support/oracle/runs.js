// Every honest run of a tree, as a table of plain numbers.
import { choicesOf, inputsOf, targetsOf, valueOf, variablesIn } from "./tree.js";

const operators = ["+", "-", "*", "==", "AND", "OR", "NOT", "negate", "inverse", "iszero", "mux"];
const [pushNumber, pushVariable] = [operators.length, operators.length + 1];
const stack = new Int32Array(1024);

/** Postfix code, which is several times faster than walking the term. */
function compile(term, columnOf, code) {
  if (typeof term === "number") code.push(pushNumber, term);
  else if (typeof term === "string") code.push(pushVariable, columnOf(term));
  else if (term[0] === "bulk") code.push(pushNumber, 0);
  else {
    for (let index = 1; index < term.length; index++) compile(term[index], columnOf, code);
    code.push(operators.indexOf(term[0]));
  }
  return code;
}

function inverse(value, p) {
  for (let other = 1; other < p; other++) if ((value * other) % p === 1) return other;
  return 0;
}

function execute(code, cells, start, p) {
  let top = -1;
  for (let at = 0; at < code.length; at++) {
    const operator = code[at];
    if (operator === pushVariable) stack[++top] = cells[start + code[++at]];
    else if (operator === pushNumber) stack[++top] = code[++at] % p;
    else if (operator <= 5) {
      const right = stack[top--];
      const left = stack[top];
      if (operator === 0) stack[top] = left + right - (left + right >= p ? p : 0);
      else if (operator === 1) stack[top] = left - right + (left < right ? p : 0);
      else if (operator === 2) stack[top] = (left * right) % p;
      else if (operator === 3) stack[top] = left === right ? 1 : 0;
      else stack[top] = operator === 4 ? left & right : left | right;
    } else if (operator === 6) stack[top] = 1 - stack[top];
    else if (operator === 7) stack[top] = (p - stack[top]) % p;
    else if (operator === 8) stack[top] = inverse(stack[top], p);
    else if (operator === 9) stack[top] = stack[top] === 0 ? 1 : 0;
    else {
      top -= 2;
      stack[top] = ((p + 1 - stack[top]) * stack[top + 1] + stack[top] * stack[top + 2]) % p;
    }
  }
  return stack[0];
}

/** Gives the value of a term in the row of `cells` that begins at `start`. */
export function evaluatorOf(term, columnOf, p) {
  const code = compile(term, columnOf, []);
  return (cells, start) => execute(code, cells, start, p);
}

export class TooLarge extends Error {}

export class Runs {
  /** How many meet the precondition. Each is a row of `cells`, with a column for each variable. */
  count = 0;
  /** Why no property may hold. */
  blocker;
  mayAbort = false;

  /** Throws `TooLarge` past `most` runs. */
  constructor(tree, most = 2 ** 20) {
    this.tree = tree;
    this.p = tree.field;
    this.inputs = inputsOf(tree);
    this.variables = [...this.inputs, ...targetsOf(tree)];
    this.columns = new Map(this.variables.map((variable, column) => [variable, column]));
    this.width = this.variables.length;
    this.listInputs(most);
    if (this.count === 0) this.blocker = "It is vacuous.";
    for (const command of tree.commands) this.run(command);
  }

  evaluator(term) {
    return evaluatorOf(term, (variable) => this.columns.get(variable), this.p);
  }

  /** Each conjunct is tested as soon as its variables have values. */
  listInputs(most) {
    const { p, width, inputs } = this;
    const tests = Array.from({ length: inputs.length + 1 }, () => []);
    for (const formula of this.tree.pre) {
      const needs = [...variablesIn([formula])].map((variable) => this.columns.get(variable) + 1);
      tests[Math.max(0, ...needs)].push(this.evaluator(formula));
    }
    const constrained = variablesIn(this.tree.pre).size;
    const spread = p ** (inputs.length - constrained);
    const row = new Uint8Array(constrained);
    const solutions = [];
    let steps = 0;
    const extend = (column) => {
      if (++steps > 50 * most) throw new TooLarge();
      for (const test of tests[column]) if (!test(row, 0)) return;
      if (column < constrained) for (row[column] = 0; row[column] < p; row[column]++) extend(column + 1);
      else if ((this.count += spread) > most) throw new TooLarge();
      else for (const value of row) solutions.push(value);
    };
    extend(0);
    const cells = (this.cells = new Uint8Array(this.count * width));
    for (let run = 0; run < this.count; run++) {
      const solution = (run / spread) | 0;
      let column = 0;
      for (; column < constrained; column++)
        cells[run * width + column] = solutions[solution * constrained + column];
      for (let rest = run % spread; rest > 0; rest = (rest / p) | 0) cells[run * width + column++] = rest % p;
    }
  }

  /** By run. */
  valuesOf(term) {
    const { cells, width, count, p } = this;
    const code = compile(term, (variable) => this.columns.get(variable), []);
    const values = new Uint8Array(count);
    for (let run = 0; run < count; run++) values[run] = execute(code, cells, run * width, p);
    return values;
  }

  alwaysHolds(formula) {
    return !this.valuesOf(formula).includes(0);
  }

  run(command) {
    const { kind, target, about, terms } = command;
    if (kind === "hint" && !this.alwaysHolds(["==", about, terms[0]])) this.blocker = "A hint is false.";
    if (kind === "assert" && !this.alwaysHolds(["==", ...terms]))
      Object.assign(this, { blocker: "An assertion fails.", mayAbort: true });
    if (
      kind === "transfer" &&
      choicesOf(command).some((choice) => this.valuesOf(choice).some((bit) => bit > 1))
    )
      this.blocker = "A choice is no bit.";
    if (!target) return;
    const { cells, width } = this;
    const [values, column] = [this.valuesOf(valueOf(command)), this.columns.get(target)];
    for (let run = 0; run < values.length; run++) cells[run * width + column] = values[run];
  }

  /** Numbers the runs so that two get one number if they agree on the terms, and did in `start`. */
  classesOf(terms, start = { ids: new Int32Array(this.count), size: 1 }) {
    const { p, count, cells, width } = this;
    const ids = start.ids.slice();
    let { size } = start;
    for (const term of terms) {
      if (typeof term === "string") {
        const column = this.columns.get(term);
        for (let run = 0; run < count; run++) ids[run] = ids[run] * p + cells[run * width + column];
      } else this.valuesOf(term).forEach((value, run) => (ids[run] = ids[run] * p + value));
      if ((size *= p) > 4 * count) size = renumber(ids, size);
    }
    return { ids, size };
  }

  /** The runs, grouped by their values of some variables. */
  groupsOf(variables, among = Array(this.count).keys()) {
    const { ids } = this.classesOf(variables);
    const groups = new Map();
    for (const run of among) if (!groups.get(ids[run])?.push(run)) groups.set(ids[run], [run]);
    return [...groups.values()];
  }

  /** The runs in which variables have these values. */
  matching(valuation) {
    const wanted = Object.entries(valuation).map(([name, value]) => [this.columns.get(name), Number(value)]);
    const found = [];
    for (let run = 0; run < this.count; run++)
      if (wanted.every(([column, value]) => this.cells[run * this.width + column] === value)) found.push(run);
    return found;
  }
}

function renumber(ids, size) {
  const numbers = new Int32Array(size);
  let used = 0;
  for (let run = 0; run < ids.length; run++) ids[run] = (numbers[ids[run]] ||= ++used) - 1;
  return used;
}
