import { test } from "uvu";
import * as assert from "uvu/assert";
import { InputError, Workspace } from "../../dist/index.js";
import { behaviourOf } from "../support/behaviour.js";
import { refusalOf } from "../support/diagnostics.js";
import { protocolOf } from "../support/programs.js";

const invisibles = [..."\u200B\u200C\u200D\u200E\u202E\u2060\u2066\u00AD\u034F\u3164\uFE0F\uFEFF"];
const insertions = (text, character) =>
  Array.from({ length: text.length + 1 }, (_, at) => text.slice(0, at) + character + text.slice(at));

test("an invisible character, anywhere, changes nothing or is refused", () => {
  const text = 'hide(x) { m[x]@12 := (s[x] + m["pad"])@1 }\nhide("ab")';
  const expected = behaviourOf(protocolOf(text));
  for (const changed of invisibles.flatMap((character) => insertions(text, character))) {
    let protocol;
    try {
      protocol = protocolOf(changed);
    } catch (thrown) {
      assert.instance(thrown, InputError);
      assert.match(thrown.message, /invisible character U\+/);
      continue;
    }
    assert.equal(behaviourOf(protocol), expected);
  }
});

test("one that splits a word is named", () => {
  assert.is(
    refusalOf(() => protocolOf("sha\u200Bre()")).message,
    "The invisible character U+200B splits this word.",
  );
  assert.is(
    refusalOf(() => protocolOf("out@1 := \u{E0041}1")).message,
    "The character U+E0041 has no meaning here.",
  );
});

test("names keep the joiners that they are spelt with", () => {
  const names = ["👩\u200D🔬", "❤\uFE0F", "می\u200Cخواهم"];
  const { variables } = protocolOf([...names, "a\u00A0b"].map((name) => `m["${name}"]@1 := 0`).join(";"));
  assert.equal(variables.names, [...names, "a b"]);
});

test("a call with one in it is the same question", async () => {
  const workspace = new Workspace();
  await workspace.define("f(x) { m[x]@2 := (s[x] + r[x])@1 }");
  for (const call of [...insertions('f("a")', "\u200B"), 'f // (\n("a")']) {
    const { properties } = await workspace.security(call, { property: "passive" });
    assert.is(properties[0].verdict, "holds");
  }
  await workspace.close();
});

test.run();
