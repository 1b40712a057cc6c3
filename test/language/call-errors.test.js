import { test } from "uvu";
import { checkDiagnostic } from "../support/diagnostics.js";

test("a misspelt function", () => {
  checkDiagnostic({
    accepted: "share() { out@1 := 1 }\nshare()",
    rejected: "share() { out@1 := 1 }\nshar()",
    shown: `
error[unknown-function]: There is no function shar.
 --> test.prelude:2:1
2 | shar()
  | ^^^^^^
  = hint: Did you mean share?`,
  });
});

test("too few arguments", () => {
  checkDiagnostic({
    accepted: "out@1 := mux(1, 0, 1)",
    rejected: "out@1 := mux(1, 0)",
    shown: `
error[wrong-arity]: mux takes 3 arguments, and is given 2.
 --> test.prelude:1:10
1 | out@1 := mux(1, 0)
  |          ^^^^^^^^^
  = hint: It is mux(c, a, b).`,
  });
});

test("recursion", () => {
  checkDiagnostic({
    accepted: "f() { g() }\ng() { out@1 := 1 }",
    rejected: "f() { g() }\ng() { f() }",
    shown: `
error[recursion]: f calls itself: f → g → f.
 --> test.prelude:2:7
2 | g() { f() }
  |       ^^^
  = hint: Prelude has no recursion. Repeat commands with for i in 1..n { … }.`,
  });
});

test("a function defined twice", () => {
  checkDiagnostic({
    accepted: "f() { 1 }\ng() { 2 }",
    rejected: "f() { 1 }\nf() { 2 }",
    shown: `
error[defined-twice]: The function f is defined twice.
 --> test.prelude:2:1
2 | f() { 2 }
  | ^
  = hint: The first is at test.prelude:1.`,
  });
});

test("a bare name inside a function", () => {
  checkDiagnostic({
    accepted: "m[x]@1 := 1",
    rejected: "f() { m[x]@1 := 1 }",
    shown: `
error[unbound-name]: Nothing here is called x.
 --> test.prelude:1:9
1 | f() { m[x]@1 := 1 }
  |         ^
  = hint: For the name itself, write "x".`,
  });
});

test("a name for a client", () => {
  checkDiagnostic({
    accepted: "f(i) { out@i := 1 }\nf(3)",
    rejected: 'f(i) { out@i := 1 }\nf("a")',
    shown: `
error[wrong-kind]: Expected a client, but this is a name.
 --> test.prelude:2:3
2 | f("a")
  |   ^^^
  = hint: A client is a number, trusted, or a parameter that stands for one.`,
  });
});

test("a value for a command", () => {
  checkDiagnostic({
    accepted: "f() { 1 }\nout@1 := f()",
    rejected: "f() { 1 }\nf(); out@1 := 1",
    shown: `
error[wrong-kind]: Expected a command, but this is a number.
 --> test.prelude:2:1
2 | f(); out@1 := 1
  | ^^^
  = hint: A command is x := e@i, assert(a = b)@i, x as e, or a call of a function that gives commands.`,
  });
});

test("a field that the record lacks", () => {
  checkDiagnostic({
    accepted: "out@1 := { left = 1 }.left",
    rejected: "out@1 := { left = 1 }.lef",
    shown: `
error[unknown-field]: This record has no field lef.
 --> test.prelude:1:10
1 | out@1 := { left = 1 }.lef
  |          ^^^^^^^^^^^^^^^^
  = hint: Did you mean left?`,
  });
});

test("vectors of two widths", () => {
  checkDiagnostic({
    accepted: "out@1 := 1\npost: { |0, out@1| == |0, 1| }",
    rejected: "out@1 := 1\npost: { |out@1| == |0, 1| }",
    shown: `
error[vector-width]: These vectors have 1 and 2 bits.
 --> test.prelude:2:9
2 | post: { |out@1| == |0, 1| }
  |         ^^^^^^^^^^^^^^^^^`,
  });
});

test("vectors outside F_2", () => {
  checkDiagnostic({
    field: 3,
    accepted: "out@1 := 1\npost: { out@1 == 1 }",
    rejected: "out@1 := 1\npost: { |out@1| == |1| }",
    shown: `
error[vector-field]: Bit vectors need F_2, and the field is F_3.
 --> test.prelude:2:9
2 | post: { |out@1| == |1| }
  |         ^^^^^^^`,
  });
});

test.run();
