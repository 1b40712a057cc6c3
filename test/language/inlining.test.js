import { test } from "uvu";
import * as assert from "uvu/assert";
import { formatCommand, formatTerm } from "../../dist/language/overture/format.js";
import { Random } from "../../dist/system/random.js";
import { behaviourOf } from "../support/behaviour.js";
import { verifyText } from "../support/contracts.js";
import { refusalOf } from "../support/diagnostics.js";
import { compileText, protocolOf, tryCompiling } from "../support/programs.js";

const commandsOf = (protocol) => protocol.commands.map((command) => formatCommand(protocol, command));

test("an @ in an argument names the sender, through any number of calls", () => {
  const send = "send(x, e) { m[x]@2 := e }\nrelay(x, e) { send(x, e) }\n";
  assert.equal(commandsOf(protocolOf(`${send}send("a", p["a"]@1); relay("b", s["b"]@3); relay("c", 1)`)), [
    'm["a"]@2 := p["a"]@1',
    'm["b"]@2 := s["b"]@3',
    'm["c"]@2 := 1@2',
  ]);
});

test("an argument cannot make one client compute another's output", () => {
  const give = "give(e) { out@2 := e }\n";
  assert.is(commandsOf(protocolOf(`${give}give(p["a"]@2)`)).length, 1);
  assert.is(refusalOf(() => protocolOf(`${give}give(p["a"]@1)`)).code, "foreign-output");
});

test("an argument that would change whose a variable is, is refused", () => {
  const send = "send(e) { m[1]@2 := e }\n";
  assert.is(commandsOf(protocolOf(`${send}send((p[1] + r[1])@1)`))[0], 'm["1"]@2 := (p["1"] + r["1"])@1');
  assert.is(refusalOf(() => protocolOf(`${send}send(p[1]@1 + r[1])`)).code, "missing-client");
});

test("a parameter that is a number is one value at every client", async () => {
  const reports = await verifyText(`
    deal(x, i, j) { m[x]@j := (s[x] + r[x] * j)@i }
    post: { m[x]@j == s[x]@i + r[x]@i * j }
    label(k) { m[k]@1 := k; m[k]@2 := k }
    post: { m[k]@1 == m[k]@2 }
    outer(k) { label(k); out@3 := k }
    post: { out@3 == m[k]@1 }
    bare(e) { m["a"]@1 := e@1 }
    post: { m["a"]@1 == e }
    apart(e) { m["a"]@1 := e@1 }
    post: { m["a"]@1 == e@2 }`);
  assert.equal(
    Object.values(reports).map(({ verdict }) => verdict),
    ["holds", "holds", "holds", "holds", "fails"],
  );
});

test("the argument of such a parameter must still be the computing client's own", () => {
  const bare = 'bare(e) { m["a"]@1 := e@1 }\npost: { m["a"]@1 == e }\n';
  const { protocol } = compileText(`${bare}bare(s["x"]@1)`).functions.get("bare");
  assert.is(formatTerm(protocol, protocol.postcondition.formula), 'm["a"]@1 == e');
  assert.is(refusalOf(() => protocolOf(`${bare}bare(s["x"]@2)`)).code, "foreign-variable");
});

/** Two calls deep, and the same with each argument written in. */
function randomCalls(seed) {
  const random = new Random(seed);
  const pick = (items) => items[random.word() % items.length];
  function term(leaves, clients, depth) {
    const inner = () => term(leaves, clients, depth - 1);
    const form = depth === 0 ? "leaf" : pick(["leaf", "leaf", "@", "+", "*", "-"]);
    if (form === "leaf") return pick(leaves);
    return form === "@"
      ? `(${inner()})@${pick(clients)}`
      : form === "-"
        ? `-(${inner()})`
        : `(${inner()} ${form} ${inner()})`;
  }
  const leaves = ["p[1]", "p[2]", "3", "p[1]@1", "2@3", "s[1]@1"];
  const inner = () => term([...leaves, "A", "B", "A", "B", "A", "I"], [1, 2, "I"], 2);
  const body = pick([
    () => `m[I + 1]@2 := ${inner()}`,
    () => `m[1]@I := ${inner()}; assert(A = ${inner()})@I`,
    () => `out@I := ${inner()}`,
    () => `m[1]@2 := OT(p[3], ${inner()}, (${inner()})@I)`,
    () => `m[1]@2 := (${inner()})@I`,
  ])();
  const middle = () => term([...leaves, "C", "C", "C", "J"], [1, 2, "J"], 1);
  const passed = { A: middle(), B: middle(), I: pick(["J", "1", "2"]) };
  const given = { C: term([...leaves, "s[2]", "s[2]@2"], [1, 2], 1), J: pick(["1", "2"]) };
  const written = (text, values) => text.replace(/\b[A-CIJ]\b/g, (word) => `(${values[word]})`);
  return {
    definitions: `f(A, B, I) { ${body} }\ng(C, J) { f(${Object.values(passed)}) }\n`,
    call: `g(${Object.values(given)})`,
    inlined: written(written(body, passed), given),
  };
}

test("a call that is accepted means what its body means written out", () => {
  let [compared, moved] = [0, 0];
  for (let seed = 0; seed < Number(process.env.RUNS ?? 1_500); seed++) {
    const { definitions, call, inlined } = randomCalls(seed);
    const [called, written] = [definitions + call, inlined].map((text) => tryCompiling(text, 101));
    if (called.diagnostics.length > 0) continue;
    // A function says whose an argument's variables are, even where it leaves the @ to the receiver.
    if (written.diagnostics[0]?.code === "missing-client" && call.includes("s[2]")) continue;
    assert.equal(written.diagnostics, [], definitions + call);
    const [first, second] = [called, written].map(({ functions }) => functions.get("main").protocol);
    assert.equal(behaviourOf(first), behaviourOf(second), definitions + call);
    compared++;
    const own = called.functions.get("f").protocol.commands[0].client;
    if (own >= 0 && own !== first.commands[0].client) moved++;
  }
  assert.ok(compared > 250 && moved > 10, `${compared} compared, and ${moved} with another sender`);
});

test.run();
