// Random programs with loops, conditions and numbers, each beside its unrolling, which this file works out by itself.
import { Random } from "../../dist/system/random.js";

const orders = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};
const remainder = (a, b) => ((a % b) + b) % b;
const range = (first, last) =>
  Array.from({ length: Math.max(0, Number(last - first) + 1) }, (_, k) => first + BigInt(k));

/** Each piece is `{ text, at }`: its source, and what it comes to when the words in scope have the given numbers. */
class Writer {
  functions = [];
  count = 0;

  constructor(seed) {
    this.random = new Random(seed);
    this.field = BigInt(this.pick([2, 3, 5, 7]));
    this.constants = { n: BigInt(this.pick([1, 2, 3])) };
  }

  pick(items) {
    return items[this.random.word() % items.length];
  }

  number(words, depth = 1) {
    if (depth === 0 || this.pick([true, false])) {
      const leaf = this.pick([...words, ...words, "n", 0n, 1n, 2n]);
      return { text: String(leaf), at: (scope) => scope[leaf] ?? leaf };
    }
    const [left, right] = [this.number(words, depth - 1), this.number(words, depth - 1)];
    const [text, apply] = this.pick([
      [`(${left.text} + ${right.text})`, (a, b) => a + b],
      [`(${left.text} - ${right.text})`, (a, b) => a - b],
      [`(${left.text} * ${right.text})`, (a, b) => a * b],
      [`((${left.text} - ${right.text}) % 3)`, (a, b) => remainder(a - b, 3n)],
      [`quotient(${left.text} - ${right.text}, 2)`, (a, b) => (a - b - remainder(a - b, 2n)) / 2n],
      [`(-${left.text} ^ 2)`, (a) => -(a * a)],
    ]);
    return { text, at: (scope) => apply(left.at(scope), right.at(scope)) };
  }

  below(limit, words, offset = 0n) {
    const { text, at } = this.number(words);
    return { text: `(${text} % ${limit} + ${offset})`, at: (scope) => remainder(at(scope), limit) + offset };
  }

  condition(words) {
    const [left, right, operator] = [this.number(words), this.number(words), this.pick(Object.keys(orders))];
    const own = {
      text: `${left.text} ${operator} ${right.text}`,
      at: (scope) => orders[operator](left.at(scope), right.at(scope)),
    };
    const form = this.pick(["plain", "plain", "plain", "NOT", "AND", "OR"]);
    if (form === "plain") return own;
    if (form === "NOT") return { text: `NOT ${own.text}`, at: (scope) => !own.at(scope) };
    const other = this.condition(words);
    return {
      text: `${own.text} ${form} (${other.text})`,
      at: (scope) => (form === "AND" ? own.at(scope) && other.at(scope) : own.at(scope) || other.at(scope)),
    };
  }

  /** `at` gives what the body comes to in each turn. */
  loop(form, words, bodyOf) {
    const counter = `i${this.count++}`;
    const [first, last] = [this.below(2n, words), this.below(3n, words)];
    const body = bodyOf([...words, counter]);
    return {
      text: `${form} ${counter} in ${first.text}..${last.text} { ${body.text} }`,
      at: (scope) =>
        range(first.at(scope), last.at(scope)).map((value) => body.at({ ...scope, [counter]: value })),
    };
  }

  choice(words, branchOf) {
    const [condition, first, second] = [this.condition(words), branchOf(), branchOf()];
    return {
      text: `if ${condition.text} { ${first.text} } else { ${second.text} }`,
      at: (scope) => (condition.at(scope) ? first : second).at(scope),
    };
  }

  term(words, depth) {
    const inner = (scopeWords = words) => this.term(scopeWords, depth - 1);
    const form = this.pick(
      depth === 0
        ? ["s", "r", "number"]
        : ["s", "+", "+", "*", "^", "/", "if", "sum", "product", "iszero", "inverse"],
    );
    const power = (base, exponent) => `(${["1", ...range(1n, exponent).map(() => base)].join(" * ")})`;
    if (form === "s" || form === "r") {
      const index = this.below(2n, words);
      return { text: `${form}[${index.text}]`, at: (scope) => `${form}[${index.at(scope)}]` };
    }
    if (form === "number") {
      const { text, at } = this.number(words);
      return { text, at: (scope) => `(${at(scope)})` };
    }
    if (form === "if") return this.choice(words, inner);
    if (form === "sum" || form === "product") {
      const { text, at } = this.loop(form, words, inner);
      return {
        text,
        at: (scope) => `(${at(scope).join(form === "sum" ? " + " : " * ") || Number(form === "product")})`,
      };
    }
    const left = inner();
    if (form === "^") {
      const exponent = this.below(3n, words);
      return {
        text: `(${left.text}) ^ ${exponent.text}`,
        at: (scope) => power(left.at(scope), exponent.at(scope)),
      };
    }
    if (form === "/") {
      const divisor = this.below(this.field - 1n, words, 1n);
      const inverse = (value) => range(1n, this.field).find((other) => (other * value) % this.field === 1n);
      return {
        text: `((${left.text}) / ${divisor.text})`,
        at: (scope) => `(${left.at(scope)} * ${inverse(divisor.at(scope))})`,
      };
    }
    if (form === "iszero")
      return {
        text: `iszero(${left.text})`,
        at: (scope) => `(1 - ${power(left.at(scope), this.field - 1n)})`,
      };
    if (form === "inverse")
      return {
        text: `inverse(${left.text})`,
        at: (scope) => power(left.at(scope), this.field === 2n ? 1n : this.field - 2n),
      };
    const right = inner();
    return {
      text: `(${left.text} ${form} ${right.text})`,
      at: (scope) => `(${left.at(scope)} ${form} ${right.at(scope)})`,
    };
  }

  /** Its name has every word in scope, so it is assigned once. */
  assignment(words) {
    const [from, to, value] = [this.below(2n, words, 1n), this.below(2n, words, 1n), this.term(words, 2)];
    const [label, kind] = [`x${this.count++}`, this.pick(["m", "m", "out"])];
    const name = [`"${label}"`, ...words.map((word) => `"_" ++ 2 * ${word} - 1`)].join(" ++ ");
    const owner = kind === "m" ? to : from;
    return {
      text: `${kind}[${name}]@${owner.text} := (${value.text})@${from.text}`,
      at: (scope) => {
        const written = [label, ...words.map((word) => 2n * scope[word] - 1n)].join("_");
        return [
          {
            target: `${kind}["${written}"]@${owner.at(scope)}`,
            value: `(${value.at(scope)})@${from.at(scope)}`,
          },
        ];
      },
    };
  }

  commands(words, depth) {
    const inner = (scopeWords = words) => this.commands(scopeWords, depth - 1);
    const form = depth === 0 ? "assign" : this.pick(["for", "for", "if", "call", "both"]);
    if (form === "assign") return this.assignment(words);
    if (form === "if") return this.choice(words, inner);
    if (form === "for") {
      const { text, at } = this.loop(form, words, inner);
      return { text, at: (scope) => at(scope).flat() };
    }
    if (form === "both") {
      const [first, second] = [inner(), inner()];
      return {
        text: `${first.text}; ${second.text}`,
        at: (scope) => [...first.at(scope), ...second.at(scope)],
      };
    }
    const [name, parameters] = [`f${this.count++}`, words.map((word) => `${word}p`)];
    const body = inner(parameters);
    this.functions.push(`${name}(${parameters.join(", ")}) { ${body.text} }`);
    return {
      text: `${name}(${words.map((word) => `${word} + n`).join(", ")})`,
      at: (scope) =>
        body.at({
          ...this.constants,
          ...Object.fromEntries(words.map((word) => [`${word}p`, scope[word] + scope.n])),
        }),
    };
  }
}

export function randomFamily(seed) {
  const writer = new Writer(seed);
  const { field, constants } = writer;
  const body = writer.commands([], 3);
  const claim = writer.loop("all", [], (words) => {
    const [left, right] = [writer.term(words, 1), writer.term(words, 1)];
    return {
      text: `(${left.text} == ${right.text})@1`,
      at: (scope) => `(${left.at(scope)} == ${right.at(scope)})@1`,
    };
  });
  // The first command gives both texts the same inputs, even where a power of 0 drops one.
  const start = [1, 2].map((i) => `m["all"]@${i} := (s[0] + s[1] + r[0] + r[1])@${i};`).join("\n");
  const unrolled = body.at(constants).map(({ target, value }) => `${target} := ${value};`);
  return {
    field,
    looped: `const n = ${constants.n}\n${writer.functions.join("\n")}\n${start}\n${body.text}\npost: { ${claim.text} }`,
    unrolled: `${start}\n${unrolled.join("\n")}\npost: { ${claim.at(constants).join(" AND ") || "T"} }`,
  };
}
