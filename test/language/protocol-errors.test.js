import { test } from "uvu";
import { checkDiagnostic } from "../support/diagnostics.js";

test("a variable assigned twice", () => {
  checkDiagnostic({
    accepted: "out@1 := 1;\nout@2 := 0",
    rejected: "out@1 := 1;\nout@1 := 0",
    shown: `
error[assigned-twice]: out@1 is assigned twice.
 --> test.prelude:2:1
2 | out@1 := 0
  | ^^^^^^^^^^
  = hint: It is first assigned at line 1.`,
  });
});

test("a variable assigned twice through aliased arguments", () => {
  checkDiagnostic({
    accepted: 'f(x, y) { m[x]@1 := 1; m[y]@1 := 0 }\ng(x) { f(x, "b") }\ng("a")',
    rejected: 'f(x, y) { m[x]@1 := 1; m[y]@1 := 0 }\ng(x) { f(x, "b") }\ng("b")',
    shown: `
error[assigned-twice]: m["b"]@1 is assigned twice.
 --> test.prelude:1:24
1 | f(x, y) { m[x]@1 := 1; m[y]@1 := 0 }
  |                        ^^^^^^^^^^^
  = in f, called at test.prelude:2:8
  = in g, called at test.prelude:3:1
  = hint: It is first assigned at line 1, through the call of g at line 3.`,
  });
});

test("a message read before it is assigned", () => {
  checkDiagnostic({
    accepted: 'out@1 := m["x"]@1',
    rejected: 'out@1 := m["x"]@1;\nm["x"]@1 := 1',
    shown: `
error[read-before-assigned]: m["x"]@1 is read before it is assigned.
 --> test.prelude:1:10
1 | out@1 := m["x"]@1;
  |          ^^^^^^^^
  = hint: It is assigned at line 2.`,
  });
});

test("an early read through aliased arguments", () => {
  checkDiagnostic({
    accepted: 'f(z, x) { m[z]@1 := (m[x] + 1)@1 }\nf("a", "b")',
    rejected: 'f(z, x) { m[z]@1 := (m[x] + 1)@1 }\nf("a", "a")',
    shown: `
error[read-before-assigned]: m["a"]@1 is read before it is assigned.
 --> test.prelude:1:21
1 | f(z, x) { m[z]@1 := (m[x] + 1)@1 }
  |                     ^^^^^^^^^^^^
  = in f, called at test.prelude:2:1
  = hint: It is assigned at line 1, through the call of f at line 2.`,
  });
});

test("another client's variable", () => {
  checkDiagnostic({
    accepted: 'out@1 := (s["x"] + p["y"]@2)@1',
    rejected: 'out@1 := (s["x"] + s["y"]@2)@1',
    shown: `
error[foreign-variable]: Client 1 cannot read s["y"]@2.
 --> test.prelude:1:10
1 | out@1 := (s["x"] + s["y"]@2)@1
  |          ^^^^^^^^^^^^^^^^^^^^^
  = hint: Client 2 must send it first: m[…]@1 := s["y"]@2.`,
  });
});

test("another client's variable as an argument", () => {
  checkDiagnostic({
    accepted: 'f(e) { out@1 := e@1 }\nf(s["x"])',
    rejected: 'f(e) { out@1 := e@1 }\nf(s["x"]@2)',
    shown: `
error[foreign-variable]: Client 1 cannot read s["x"]@2.
 --> test.prelude:1:17
1 | f(e) { out@1 := e@1 }
  |                 ^^^
  = in f, called at test.prelude:2:1
  = hint: Client 2 must send it first: m[…]@1 := s["x"]@2.`,
  });
});

test("another client's output", () => {
  checkDiagnostic({
    accepted: 'out@2 := s["x"]@2',
    rejected: 'out@1 := s["x"]@2',
    shown: `
error[foreign-output]: out@1 is computed by client 2.
 --> test.prelude:1:10
1 | out@1 := s["x"]@2
  |          ^^^^^^^^
  = hint: A client computes its own output. Send it a message first.`,
  });
});

test("an assigned secret", () => {
  checkDiagnostic({
    accepted: 'm["x"]@1 := 1',
    rejected: 's["x"]@1 := 1',
    shown: `
error[assigns-input]: A secret is an input, and cannot be assigned.
 --> test.prelude:1:1
1 | s["x"]@1 := 1
  | ^^^^^^^^
  = hint: A command assigns m[w]@i, p[w], out@i or out[w]@i.`,
  });
});

test("no client", () => {
  checkDiagnostic({
    accepted: 'm["x"]@1 := 1',
    rejected: 'm["x"]@1 := s["x"]',
    shown: `
error[missing-client]: Say which client computes this.
 --> test.prelude:1:13
1 | m["x"]@1 := s["x"]
  |             ^^^^^^
  = hint: Write (…)@i.`,
  });
});

test("a precondition on a result", () => {
  checkDiagnostic({
    accepted: 'pre: { m["y"]@1 == 0 }\nf() { m["x"]@1 := 0 }',
    rejected: 'pre: { m["x"]@1 == 0 }\nf() { m["x"]@1 := 0 }',
    shown: `
error[precondition-on-result]: This precondition is about m["x"]@1, which is assigned later.
 --> test.prelude:1:8
1 | pre: { m["x"]@1 == 0 }
  |        ^^^^^^^^^^^^^
  = hint: It is assigned at line 2.`,
  });
});

test("a precondition on a result, through aliased arguments", () => {
  checkDiagnostic({
    accepted: 'pre: { m[y]@1 == 0 }\nf(x, y) { m[x]@1 := 0 }\nf("a", "b")',
    rejected: 'pre: { m[y]@1 == 0 }\nf(x, y) { m[x]@1 := 0 }\nf("a", "a")',
    shown: `
error[precondition-on-result]: This precondition is about m["a"]@1, which is assigned later.
 --> test.prelude:1:8
1 | pre: { m[y]@1 == 0 }
  |        ^^^^^^^^^^^
  = in f, called at test.prelude:3:1
  = hint: It is assigned at line 2, through the call of f at line 3.`,
  });
});

test("a hint before its assignment", () => {
  checkDiagnostic({
    accepted: 'm["x"]@1 := 1;\nm["x"]@1 as 1',
    rejected: 'm["x"]@1 as 1;\nm["x"]@1 := 1',
    shown: `
error[bad-hint]: This hint is about m["x"]@1, which is not assigned yet.
 --> test.prelude:1:1
1 | m["x"]@1 as 1;
  | ^^^^^^^^^^^^^
  = hint: A hint follows its assignment, in the same function.`,
  });
});

test("a hint that mentions a later variable", () => {
  checkDiagnostic({
    accepted: 'm["x"]@1 := 1;\nm["y"]@1 := 1;\nm["y"]@1 as m["x"]@1',
    rejected: 'm["x"]@1 := 1;\nm["y"]@1 := 1;\nm["x"]@1 as m["y"]@1',
    shown: `
error[bad-hint]: This hint mentions m["y"]@1.
 --> test.prelude:3:1
3 | m["x"]@1 as m["y"]@1
  | ^^^^^^^^^^^^^^^^^^^^
  = hint: It may mention only inputs, and variables assigned before m["x"]@1.`,
  });
});

test("a hint that mentions its own variable, through aliased arguments", () => {
  checkDiagnostic({
    accepted: 'f(x, y) { m[x]@1 := 1; m[x]@1 as m[y]@1 }\nf("a", "b")',
    rejected: 'f(x, y) { m[x]@1 := 1; m[x]@1 as m[y]@1 }\nf("a", "a")',
    shown: `
error[bad-hint]: This hint mentions m["a"]@1.
 --> test.prelude:1:24
1 | f(x, y) { m[x]@1 := 1; m[x]@1 as m[y]@1 }
  |                        ^^^^^^^^^^^^^^^^
  = in f, called at test.prelude:2:1
  = hint: It may mention only inputs, and variables assigned before m["a"]@1.`,
  });
});

test("an OT choice of the sender's", () => {
  checkDiagnostic({
    accepted: 'm["x"]@1 := OT(s["c"]@1, 0, 1)@2',
    rejected: 'm["x"]@1 := OT(s["c"]@2, 0, 1)@2',
    shown: `
error[foreign-variable]: Client 1 cannot read s["c"]@2.
 --> test.prelude:1:13
1 | m["x"]@1 := OT(s["c"]@2, 0, 1)@2
  |             ^^^^^^^^^^^^^^^^^^^^
  = hint: Client 2 must send it first: m[…]@1 := s["c"]@2.`,
  });
});

test("an OT that is revealed", () => {
  checkDiagnostic({
    accepted: 'm["x"]@1 := OT(s["c"]@1, 0, 1)@1',
    rejected: 'p["x"] := OT(s["c"]@1, 0, 1)@2',
    shown: `
error[bad-transfer]: The result of an oblivious transfer is a message.
 --> test.prelude:1:11
1 | p["x"] := OT(s["c"]@1, 0, 1)@2
  |           ^^^^^^^^^^^^^^^^^^^^
  = hint: Assign it to m[w]@i.`,
  });
});

test("a misspelt variable in a postcondition", () => {
  checkDiagnostic({
    accepted: 'm["total"]@1 := 1\npost: { m["total"]@1 == 1 }',
    rejected: 'm["total"]@1 := 1\npost: { m["totl"]@1 == 1 }',
    shown: `
warning[stray-variable]: The postcondition mentions m["totl"]@1, which nothing assigns, reads or constrains.
 --> test.prelude:2:9
2 | post: { m["totl"]@1 == 1 }
  |         ^^^^^^^^^^^^^^^^
  = hint: Did you mean m["total"]@1?`,
  });
});

test.run();
