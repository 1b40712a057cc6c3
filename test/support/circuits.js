// Arithmetic circuits in several constructions, as Bristol Fashion text. A value's lowest wire is its lowest bit.

/** A signal is a wire's number, or `false` for the constant 0, which takes no gate. */
class Builder {
  constructor(...inputWidths) {
    this.inputWidths = inputWidths;
    this.wires = 0;
    this.gates = [];
    this.inputs = inputWidths.map((width) => Array.from({ length: width }, () => this.wires++));
  }

  gate(kind, ...inputs) {
    this.gates.push({ kind, inputs, output: this.wires });
    return this.wires++;
  }

  xor(a, b) {
    return a === false ? b : b === false ? a : this.gate("XOR", a, b);
  }

  and(a, b) {
    return a === false || b === false ? false : this.gate("AND", a, b);
  }

  not(a) {
    return a === false ? this.gate("EQ", 1) : this.gate("INV", a);
  }

  or(a, b) {
    return a === false ? b : b === false ? a : this.not(this.and(this.not(a), this.not(b)));
  }

  mux(choice, a, b) {
    return this.xor(a, this.and(choice, this.xor(a, b)));
  }

  /** [sum, carry], with one AND. */
  fullAdder(a, b, c) {
    const ac = this.xor(a, c);
    return [this.xor(ac, b), this.xor(c, this.and(ac, this.xor(b, c)))];
  }

  /** [sum, carry], from two half adders. */
  textbookAdder(a, b, c) {
    const ab = this.xor(a, b);
    return [this.xor(ab, c), this.or(this.and(a, b), this.and(ab, c))];
  }

  /** Without the gates that no output needs. */
  text(outputs) {
    const copies = outputs.map((bit) => (bit === false ? this.gate("EQ", 0) : this.gate("EQW", bit)));
    const needed = new Set(copies);
    for (const { kind, inputs, output } of this.gates.toReversed())
      if (needed.has(output) && kind !== "EQ") for (const input of inputs) needed.add(input);
    const numbers = new Map(this.inputs.flat().map((wire) => [wire, wire]));
    const lines = this.gates
      .filter(({ output }) => needed.has(output))
      .map(({ kind, inputs, output }) => {
        numbers.set(output, numbers.size);
        const operands = kind === "EQ" ? inputs : inputs.map((input) => numbers.get(input));
        return `${inputs.length} 1 ${operands.join(" ")} ${numbers.get(output)} ${kind}`;
      });
    const inputs = [this.inputWidths.length, ...this.inputWidths].join(" ");
    return `${lines.length} ${numbers.size}\n${inputs}\n1 ${outputs.length}\n\n${lines.join("\n")}\n`;
  }
}

/** The sum's bits, then the carry. */
function ripple(builder, a, b, carry = false, cell = "fullAdder") {
  const sums = a.map((bit, index) => {
    const [sum, next] = builder[cell](bit, b[index], carry);
    carry = next;
    return sum;
  });
  return [...sums, carry];
}

/** `partner(index, span)` is the lower position that a position absorbs in the round of that span, or -1. */
function prefix(builder, a, b, partner) {
  const sums = a.map((bit, index) => builder.xor(bit, b[index]));
  let groups = a.map((bit, index) => ({ generates: builder.and(bit, b[index]), passes: sums[index] }));
  for (let span = 1; span < a.length; span *= 2) {
    groups = groups.map((high, index, before) => {
      const low = before[partner(index, span)];
      if (!low) return high;
      const generates = builder.or(high.generates, builder.and(high.passes, low.generates));
      return { generates, passes: builder.and(high.passes, low.passes) };
    });
  }
  return sums.map((sum, index) => builder.xor(sum, groups[index - 1]?.generates ?? false));
}

function carrySelect(builder, a, b) {
  const sums = [];
  for (let start = 0, carry = false; start < a.length; start += 4) {
    const [x, y] = [a, b].map((bits) => bits.slice(start, start + 4));
    const [without, withCarry] = [false, builder.not(false)].map((guess) => ripple(builder, x, y, guess));
    const chosen = without.map((bit, index) => builder.mux(carry, bit, withCarry[index]));
    carry = chosen.pop();
    sums.push(...chosen);
  }
  return sums;
}

const adders = {
  ripple: (builder, a, b) => ripple(builder, a, b).slice(0, -1),
  textbook: (builder, a, b) => ripple(builder, a, b, false, "textbookAdder").slice(0, -1),
  "kogge-stone": (builder, a, b) => prefix(builder, a, b, (index, span) => index - span),
  sklansky: (builder, a, b) =>
    prefix(builder, a, b, (index, span) => (index & span ? index - (index % span) - 1 : -1)),
  "carry-select": carrySelect,
};

function partialProducts(builder, a, b) {
  return b.map((factor, shift) => a.map((_, index) => builder.and(a[index - shift] ?? false, factor)));
}

/** Radix 4: each row is 0, ±a or ±2a. The last row has the 1s that complete the negations. */
function boothRows(builder, a, b) {
  const rows = [];
  const ones = a.map(() => false);
  for (let shift = 0; shift < b.length; shift += 2) {
    const [low, middle, high] = [-1, 0, 1].map((offset) => b[shift + offset] ?? false);
    const once = builder.xor(low, middle);
    const twice = builder.and(builder.not(once), builder.xor(middle, high));
    const size = (index) =>
      builder.xor(builder.and(once, a[index]), builder.and(twice, a[index - 1] ?? false));
    rows.push(a.map((_, index) => index >= shift && builder.xor(size(index - shift), high)));
    ones[shift] = high;
  }
  return [...rows, ones];
}

/** Adds three rows into two until two are left, then those by `add`. */
function wallace(builder, rows, add, cell = "fullAdder") {
  const queue = [...rows];
  while (queue.length > 2) {
    const [x, y, z] = queue.splice(0, 3);
    const cells = x.map((bit, index) => builder[cell](bit, y[index], z[index]));
    queue.push(
      cells.map(([sum]) => sum),
      [false, ...cells.slice(0, -1).map(([, carry]) => carry)],
    );
  }
  return queue.length === 1 ? queue[0] : add(builder, ...queue);
}

const multipliers = {
  array: (builder, a, b) =>
    partialProducts(builder, a, b).reduce((sum, row) => adders.ripple(builder, sum, row)),
  wallace: (builder, a, b) =>
    wallace(builder, partialProducts(builder, a, b), adders.textbook, "textbookAdder"),
  booth: (builder, a, b) => wallace(builder, boothRows(builder, a, b), adders.ripple),
  "wallace-kogge-stone": (builder, a, b) =>
    wallace(builder, partialProducts(builder, a, b), adders["kogge-stone"]),
  "booth-sklansky": (builder, a, b) => wallace(builder, boothRows(builder, a, b), adders.sklansky),
};

export const adderKinds = Object.keys(adders);
export const multiplierKinds = Object.keys(multipliers);

function generate(inputWidths, outputsOf) {
  const builder = new Builder(...inputWidths);
  return builder.text(outputsOf(builder, ...builder.inputs));
}

export function adder(width, kind = "ripple") {
  return generate([width, width], adders[kind]);
}

export function multiplier(width, kind = "array") {
  return generate([width, width], multipliers[kind]);
}

export function subtractor(width, kind = "ripple") {
  return generate([width, width], (builder, a, b) => {
    const invert = (bits) => bits.map((bit) => builder.not(bit));
    return invert(adders[kind](builder, invert(a), b));
  });
}

export function negator(width) {
  return generate([width], (builder, a) => {
    let anyBelow = false;
    return a.map((bit) => {
      const result = builder.xor(bit, anyBelow);
      anyBelow = builder.or(anyBelow, bit);
      return result;
    });
  });
}

function allOf(builder, bits) {
  const queue = [...bits];
  while (queue.length > 1) queue.push(builder.and(queue.shift(), queue.shift()));
  return queue[0];
}

export function zeroTest(width) {
  return generate([width], (builder, a) => [
    allOf(
      builder,
      a.map((bit) => builder.not(bit)),
    ),
  ]);
}

/** Right, except that the middle bit of the product of these two numbers is flipped. */
export function multiplierWrongAt(width, first, second) {
  return generate([width, width], (builder, a, b) => {
    const matches = (bits, value) =>
      bits.map((bit, index) => ((value >> BigInt(index)) & 1n ? bit : builder.not(bit)));
    const isHit = allOf(builder, [...matches(a, first), ...matches(b, second)]);
    return multipliers
      .array(builder, a, b)
      .map((bit, index) => (index === width >> 1 ? builder.xor(bit, isHit) : bit));
  });
}

/** The widths, and the gates as {kind, inputs, output}. It reads the gates that the generators write. */
export function gatesOf(text) {
  const [[, wires], [, ...inputWidths], [, outputWidth], ...lines] = text
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => line.trim().split(/\s+/));
  const gates = lines.map((words) => ({
    kind: words.at(-1),
    inputs: words.slice(2, -2).map(Number),
    output: Number(words.at(-2)),
  }));
  return {
    wires: Number(wires),
    inputWidths: inputWidths.map(Number),
    outputWidth: Number(outputWidth),
    gates,
  };
}

/** With one gate changed, chosen by `random`: another kind, or an operand from another wire. It may still be right. */
export function withWrongGate(text, random) {
  const { gates, inputWidths } = gatesOf(text);
  const candidates = gates.filter(({ kind }) => kind !== "EQ");
  const gate = candidates[random.word() % candidates.length];
  const earlier = gates.slice(0, gates.indexOf(gate)).map(({ output }) => output);
  if (random.word() % 2) gate.kind = { AND: "XOR", XOR: "AND", INV: "EQW", EQW: "INV" }[gate.kind];
  else gate.inputs[0] = earlier.at(-1 - (random.word() % 8)) ?? random.word() % inputWidths[0];
  const lines = gates.map(
    ({ kind, inputs, output }) => `${inputs.length} 1 ${inputs.join(" ")} ${output} ${kind}`,
  );
  return [...text.split("\n").slice(0, 3), "", ...lines, ""].join("\n");
}

/** The circuit as a function from bigints to a bigint. */
export function functionOf(text) {
  const { wires, inputWidths, outputWidth, gates } = gatesOf(text);
  return (...numbers) => {
    const bitsOf = (width, at) =>
      Array.from({ length: width }, (_, bit) => Number((numbers[at] >> BigInt(bit)) & 1n));
    const values = new Uint8Array(wires);
    values.set(inputWidths.flatMap(bitsOf));
    for (const { kind, inputs, output } of gates) {
      const [a, b] = [values[inputs[0]], values[inputs[1]]];
      values[output] = { AND: a & b, XOR: a ^ b, INV: 1 - a, EQW: a, EQ: inputs[0] }[kind];
    }
    return values.slice(-outputWidth).reduceRight((number, bit) => 2n * number + BigInt(bit), 0n);
  };
}
