import { test } from "uvu";
import { checkDiagnostic } from "../support/diagnostics.js";

test("a missing operand", () => {
  checkDiagnostic({
    accepted: 'out@1 := (s["x"] + 1)@1',
    rejected: 'out@1 := (s["x"] + )@1',
    shown: `
error[syntax]: Expected an expression, but found ).
 --> test.prelude:1:20
1 | out@1 := (s["x"] + )@1
  |                    ^`,
  });
});

test("= for :=", () => {
  checkDiagnostic({
    accepted: "out@1 := 1",
    rejected: "out@1 = 1",
    shown: `
error[syntax]: Expected ;, but found =.
 --> test.prelude:1:7
1 | out@1 = 1
  |       ^
  = hint: Write := to assign, and == to compare.`,
  });
});

test("a missing semicolon", () => {
  checkDiagnostic({
    accepted: "out@1 := 1;\nout@2 := 1;",
    rejected: "out@1 := 1\nout@2 := 1",
    shown: `
error[missing-semicolon]: Commands are joined by ; and one is missing here.
 --> test.prelude:1:11
1 | out@1 := 1
  |           ^`,
  });
});

test("a body that is not closed", () => {
  checkDiagnostic({
    accepted: "f() { out@1 := 1 }\ng() { out@2 := 1 }",
    rejected: "f() { out@1 := 1\ng() { out@2 := 1 }",
    shown: `
error[syntax]: The body of f has no closing }.
 --> test.prelude:1:5
1 | f() { out@1 := 1
  |     ^`,
  });
});

test("a string that is not closed", () => {
  checkDiagnostic({
    accepted: 'm["x"]@1 := 1',
    rejected: 'm["x]@1 := 1',
    shown: `
error[unclosed-string]: This string does not end on its line.
 --> test.prelude:1:3
1 | m["x]@1 := 1
  |   ^`,
  });
});

test("single quotes", () => {
  checkDiagnostic({
    accepted: "m[“x”]@1 := 1",
    rejected: "m['x']@1 := 1",
    shown: `
error[unexpected-character]: The character ' has no meaning here.
 --> test.prelude:1:3
1 | m['x']@1 := 1
  |   ^
  = hint: Names go in double quotes: m["x"].`,
  });
});

test("an unknown kind of variable", () => {
  checkDiagnostic({
    accepted: 'p["x"] := 1@1',
    rejected: 'q["x"]@1 := 1',
    shown: `
error[syntax]: There are no variables of the kind q[…].
 --> test.prelude:1:1
1 | q["x"]@1 := 1
  | ^
  = hint: The kinds are s (secret), r (random), m (message), p (public) and out.`,
  });
});

test("an unknown type", () => {
  checkDiagnostic({
    accepted: "f(x: string) { m[x]@1 := 1 }",
    rejected: "f(x: int) { m[x]@1 := 1 }",
    shown: `
error[unknown-type]: There is no type int.
 --> test.prelude:1:6
1 | f(x: int) { m[x]@1 := 1 }
  |      ^^^
  = hint: The types are string, cid, number, field, and records such as {a: string; b: cid}.`,
  });
});

test("a postcondition before any function", () => {
  checkDiagnostic({
    accepted: "f() { out@1 := 1 }\npost: { T }",
    rejected: "post: { T }\nf() { out@1 := 1 }",
    shown: `
error[misplaced-contract]: This postcondition belongs to no function.
 --> test.prelude:1:1
1 | post: { T }
  | ^^^^^
  = hint: A precondition goes before its function, and a postcondition or an ideal after it, in the same cell or file.`,
  });
});

test("a contract on an expression function", () => {
  checkDiagnostic({
    accepted: "f(x) { out@1 := x@1 }\npost: { T }",
    rejected: "f(x) { x + 1 }\npost: { T }",
    shown: `
error[misplaced-contract]: f gives no commands, so it has no contract.
 --> test.prelude:2:9
2 | post: { T }
  |         ^
  = hint: A precondition goes just before its function, and a postcondition or an ideal just after it.`,
  });
});

test("several errors at a time", () => {
  checkDiagnostic({
    accepted: "f() { out@1 := 2 }\ng() { out@1 := 1; out@2 := 2 }",
    rejected: "f() { out@1 := * 2 }\ng() { out@1 := 1; out@2 := ) }",
    shown: `
error[syntax]: Expected an expression, but found *.
 --> test.prelude:1:16
1 | f() { out@1 := * 2 }
  |                ^
error[syntax]: Expected an expression, but found ).
 --> test.prelude:2:28
2 | g() { out@1 := 1; out@2 := ) }
  |                            ^`,
  });
});

test("IFF beside AND", () => {
  checkDiagnostic({
    accepted: "f() { T AND (T IFF T) }",
    rejected: "f() { T AND T IFF T }",
    shown: `
warning[surprising-precedence]: IFF binds more tightly than AND and OR here: a AND (b IFF c).
 --> test.prelude:1:7
1 | f() { T AND T IFF T }
  |       ^^^^^^^^^^^^^
  = hint: Add brackets.`,
  });
});

test("a chain of IMPLIES", () => {
  checkDiagnostic({
    accepted: "f() { T IMPLIES (T IMPLIES T) }",
    rejected: "f() { T IMPLIES T IMPLIES T }",
    shown: `
warning[surprising-precedence]: IMPLIES groups to the left here: (a IMPLIES b) IMPLIES c.
 --> test.prelude:1:7
1 | f() { T IMPLIES T IMPLIES T }
  |       ^^^^^^^^^^^^^^^^^^^^^
  = hint: Add brackets.`,
  });
});

test.run();
