// Cells that run for far longer than any test, and change nothing if they are interrupted.
const flips = 28;
const flip = (index) => `r["${index % flips}"]`;
const products = Array.from({ length: 600 }, (_, i) =>
  [i, i + 1, i + 2 + Math.floor(i / flips)].map(flip).join(" * "),
);
const questions = Array.from({ length: flips }, (_, i) => `%distribution tangle --of m["x"]@2, ${flip(i)}@1`);

export const endlessCells = {
  "a loop": 'console.log("begun"); while (true) {}',
  "an enumeration": `%%prelude tangle
m["x"]@2 := (${products.join(" + ")})@1
${questions.join("\n")}`,
  "a solver": `%field 2^61-1
%%prelude power
m["x"]@2 := (s["x"] * s["x"] * s["x"] + s["y"] * s["y"] * s["y"] * s["y"] * s["x"])@1
%verify power |= NOT m["x"]@2 == 123456789123456789 * s["y"]@1 + 987654321987654321 --solver z3 --timeout 3600`,
};
