// Protocols that every release can read. They use no loops, and only the libraries that the first one has.

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

const sound = { length: 1000, leaks: false, properties: "gradual-release,passive" };
const leaking = { ...sound, length: 100, leaks: true };

/** Each has the `trials` that the first release decides. */
export const libraries = {
  shamir: {
    input: (x, i) => `shamir_share("${x}", ${i})`,
    trials: [sound, leaking],
  },
  beaver: {
    input: (x, i) => `beaver_share("${x}", ${i}, ${3 - i})`,
    needs: (k) => [`beaver_triple("z${k}")`],
    trials: [sound, { ...leaking, length: 20 }],
  },
  bdoz: {
    share: 'z ++ "_share"',
    needs: (k) => [`bdoz_input("x${k}", 1)`, `bdoz_input("y${k}", 2)`, `bdoz_triple("z${k}")`],
    trials: [
      { ...sound, length: 100 },
      { ...leaking, length: 20 },
    ],
  },
  ygc: {
    field: "2",
    input: (x, i) => `ygc_${i === 1 ? "evaluator" : "garbler"}_input("${x}")`,
    calls: { multiply: "ygc_and", add: "ygc_free_xor", output: "ygc_decode" },
    trials: [sound, leaking],
  },
};

/** The inner product of client 1's vector and client 2's. With `leaks`, shares of the middle product are revealed. */
export function innerProduct(name, length, leaks = false) {
  const { field = "2^61-1", share = "z", input, needs, calls } = libraries[name];
  const call = (gate, ...names) => `${calls?.[gate] ?? `${name}_${gate}`}("${names.join('", "')}")`;
  const sum = (k) => (k === 1 ? "z1" : `sum${k}`);
  const commands = upTo(length).flatMap((k) => [
    ...(input ? [input(`x${k}`, 1), input(`y${k}`, 2)] : []),
    call("multiply", `z${k}`, `x${k}`, `y${k}`),
    ...(k > 1 ? [call("add", sum(k), sum(k - 1), `z${k}`)] : []),
    ...(leaks && k === length >> 1 ? [`leak("z${k}")`] : []),
  ]);
  return `// field: ${field}
leak(z) { p["early1"] := m[${share}]@1; p["early2"] := m[${share}]@2 }
${needs ? `pre: { ${upTo(length).flatMap(needs).join(" AND ")} }` : ""}
main() {
  ${commands.join(";\n  ")};
  ${call("output", sum(length))}
}
`;
}

/** One of the tests' random protocols, with so many sums of client 1's own after each command. */
export function spreadOut({ field, text }, count) {
  const sums = upTo(count).map((k) => `m[z ++ "${k}"]@1 := (${k > 1 ? `m[z ++ "${k - 1}"]` : "r[z]"} + 1)@1`);
  let gaps = 0;
  const spread = text.replaceAll(";\n", () => `;\n  gap("gap${++gaps}_");\n`);
  return { field, text: `gap(z) { ${sums.join("; ")} }\n${spread}` };
}
