const range = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** The weights that give a polynomial's value at 0 from its values at 1 … n: (−1)^(i+1)·C(n, i), in any field. */
function weightedSum(parties, term) {
  let binomial = 1n;
  const summands = range(parties).map((i) => {
    binomial = (binomial * BigInt(parties - i + 1)) / BigInt(i);
    return `${i % 2 === 1 ? "+" : "-"} ${binomial} * ${term(i)}`;
  });
  return summands.join(" ").slice(2);
}

/**
 * BGW as source text: a chain of `gates` multiplications, each by a new input of the next party in turn, with Shamir
 * shares of degree `threshold`. All parties learn the product. The field needs more elements than there are parties.
 */
export function bgw({ parties, threshold, gates }) {
  const each = (command) => range(parties).map(command).join(";\n  ");
  const mask = (point) =>
    range(threshold)
      .map((power) => `${BigInt(point) ** BigInt(power)} * r[z ++ ".${power}"]`)
      .join(" + ");
  const steps = range(gates).map(
    (gate) =>
      `input("x${gate}", ${(gate % parties) + 1}); ` +
      `multiply("g${gate}", "${gate === 1 ? "x0" : `g${gate - 1}`}", "x${gate}")`,
  );
  return `input(z, i) {
  ${each((j) => `m[z]@${j} := (s[z] + ${mask(j)})@i`)}
}

reshare(z, x, y, i, from) {
  ${each((j) => `m[z ++ from]@${j} := (m[x] * m[y] + ${mask(j)})@i`)}
}

recombine(z, j) { m[z]@j := (${weightedSum(parties, (i) => `m[z ++ "/${i}"]`)})@j }

multiply(z, x, y) {
  ${each((i) => `reshare(z, x, y, ${i}, "/${i}")`)};
  ${each((j) => `recombine(z, ${j})`)}
}

open(z) {
  ${each((i) => `p[z ++ "/${i}"] := m[z]@${i}`)};
  ${each((j) => `out@${j} := (${weightedSum(parties, (i) => `p[z ++ "/${i}"]`)})@${j}`)}
}

main() {
  input("x0", 1);
  ${steps.join(";\n  ")};
  open("g${gates}")
}
`;
}
