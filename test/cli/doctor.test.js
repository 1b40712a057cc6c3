import { test } from "uvu";
import * as assert from "uvu/assert";
import { bareMachine, hasCvc5, newFolder, scriptedCvc5, standInFiles } from "../solver/smt/support.js";
import { needs } from "../support/needs.js";
import { isPosix } from "../support/processes.js";
import { prelude } from "./support.js";

test("on Node alone, z3 is ready and the rest comes with the command that gets it", async () => {
  const { status, stdout } = await prelude("doctor", {}, bareMachine({ JUPYTER_DATA_DIR: newFolder() }));
  assert.is(status, 0);
  assert.match(stdout, /^z3 +ready +\d.*\n +It answered a true and a false query correctly/m);
  for (const part of ["cvc5", "cvc5-wasm", "jupyter"])
    assert.match(stdout, new RegExp(`^${part} +missing .*\\n +Run \`prelude setup ${part}\``, "m"));
  assert.match(stdout, /^python +missing/m);
});

needs(isPosix, test)("each installation is tried, and one that fails makes the status 1", async () => {
  const liar = scriptedCvc5({ selfTest: "echo unsat; exit" });
  const PATH = `${liar.folder}:${scriptedCvc5().folder}`;
  const { status, json } = await prelude(
    "doctor --json",
    {},
    bareMachine({ PATH, PRELUDE_CVC5_WASM: newFolder(standInFiles) }),
  );
  assert.is(status, 1);
  assert.equal(
    json.parts
      .slice(0, 3)
      .map(({ name, state, version, hasFiniteFields }) => [name, state, version, hasFiniteFields]),
    [
      ["cvc5", "broken", undefined, undefined],
      ["cvc5", "ready", "0.0-scripted", true],
      ["cvc5-wasm", "ready", "0.0-stand-in", false],
    ],
  );
  assert.match(json.parts[0].detail, "proved a false claim");
});

needs(hasCvc5, test)(
  "the private cvc5 has finite fields, and imports nothing from the user's folder",
  async () => {
    const files = { "cvc5.py": "raise SystemExit(9)", "json.py": "raise SystemExit(9)" };
    const { status, stdout } = await prelude("setup cvc5", files);
    assert.is(status, 0);
    assert.match(stdout, /^cvc5 1\.4\.2.* is ready in .*\n.*; it has finite fields\.\n$/);
  },
);

test.run();
