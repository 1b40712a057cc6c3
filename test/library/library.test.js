import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { parseField } from "../../dist/language/overture/field.js";
import { libraryNames, loadLibrary } from "../../dist/language/text/library.js";
import { verifyText } from "../support/contracts.js";
import { refusalOf } from "../support/diagnostics.js";

const anyField = ["2", "3", "2^31-1", "2^255-19"];
const fields = {
  additive: anyField,
  bdoz: anyField,
  beaver: anyField,
  bgw: ["5", "2^255-19"],
  gmw: ["2"],
  ideals: anyField,
  replicated: anyField,
  shamir: ["5", "2^255-19"],
  spdz: anyField,
  ygc: ["2"],
};

/** A function whose shape depends on its arguments is verified only where it is called. */
const callers = {
  spdz: `pre: { all k in 1..3 { spdz_checkable("z" ++ k) } } main() { spdz_check_products("z", 3) }`,
};

test("every library is listed here", () => assert.equal(libraryNames(), Object.keys(fields)));

for (const [name, suited] of Object.entries(fields)) {
  test(`${name} holds in the fields that it suits, on its contracts alone`, async () => {
    for (const field of suited) {
      const text = loadLibrary(name, parseField(field)).text + (callers[name] ?? "");
      const reports = await verifyText(text, { field, modular: true });
      for (const report of Object.values(reports)) {
        assert.equal([report.name, report.verdict, report.inferredPrecondition], [report.name, "holds", []]);
      }
    }
  });
}

test("another field, or another name, is refused", () => {
  for (const [name, field] of [
    ["gmw", "3"],
    ["ygc", "7"],
    ["shamir", "3"],
  ]) {
    assert.is(refusalOf(() => loadLibrary(name, parseField(field))).code, "unsuited-field");
  }
  assert.is(refusalOf(() => loadLibrary("../package", parseField("2"))).code, "unknown-library");
});

/** The verdict on the program's contracts, and that on the property for each coalition. */
async function verdictsOf(library, field, program, options) {
  const workspace = new Workspace({ field });
  await workspace.import(library);
  const { verdict } = await workspace.define(program);
  const { properties } = await workspace.security("main", options);
  await workspace.close();
  return [verdict, ...properties.map(({ corrupt, verdict }) => `${corrupt.join("")} ${verdict}`)];
}

const passive = { property: "passive" };
const bothHold = ["holds", "1 holds", "2 holds"];

test("additive: a weighted sum of three secrets is secure against any coalition", async () => {
  const program = `additive_share3("x", 1, 2, 3); additive_share3("y", 2, 1, 3); additive_share3("z", 3, 1, 2);
    additive_scale3("a", 5, "x"); additive_add3("b", "a", "y"); additive_add3("c", "b", "z"); additive_output3("c")
    post: { out["c"]@2 == 5 * s["x"]@1 + s["y"]@2 + s["z"]@3 }`;
  const [contracts, ...coalitions] = await verdictsOf("additive", "2^31-1", program, passive);
  assert.equal([contracts, coalitions.filter((text) => text.endsWith("holds")).length], ["holds", 6]);
});

test("shamir: a product is secure against one client, and two clients learn a secret", async () => {
  const program = `shamir_share("x", 1); shamir_share("y", 2); shamir_multiply("z", "x", "y"); shamir_output("z")
    post: { out["z"]@3 == s["x"]@1 * s["y"]@2 }`;
  const alone = await verdictsOf("shamir", "2^31-1", program, { ...passive, threshold: 1 });
  assert.equal(alone, [...bothHold, "3 holds"]);
  assert.equal(await verdictsOf("shamir", "5", program, { ...passive, corrupt: [2, 3] }), [
    "holds",
    "23 fails",
  ]);
});

test("gmw: a circuit of every gate is correct and secure", async () => {
  const program = `gmw_share("x", 1, 2); gmw_share("y", 2, 1); gmw_share("z", 2, 1);
    gmw_not("a", "x"); gmw_or("b", "a", "y"); gmw_and("c", "b", "z"); gmw_output("c")
    post: { out["c"]@1 == ~(s["x"]@1 * ~s["y"]@2) * s["z"]@2 }`;
  assert.equal(await verdictsOf("gmw", "2", program, passive), bothHold);
});

test("ygc: a circuit of every gate is correct and secure", async () => {
  const program = `ygc_evaluator_input("x"); ygc_garbler_input("y"); ygc_garbler_input("z");
    ygc_xor("a", "x", "y"); ygc_and("b", "a", "z"); ygc_free_xor("c", "b", "y"); ygc_decode("c")
    post: { out["c"]@1 == (s["x"]@1 + s["y"]@2) * s["z"]@2 + s["y"]@2 }`;
  assert.equal(await verdictsOf("ygc", "2", program, passive), bothHold);
  assert.equal(
    await verdictsOf("ygc", "2", program, { property: "gradual-release", method: "types" }),
    bothHold,
  );
});

test("beaver: a product is correct and secure, given its triple", async () => {
  const main = `main() { beaver_share("x", 1, 2); beaver_share("y", 2, 1); beaver_multiply("z", "x", "y"); beaver_output("z") }
    post: { out["z"]@1 == s["x"]@1 * s["y"]@2 }`;
  assert.equal(
    await verdictsOf("beaver", "2^31-1", `pre: { beaver_triple("z") } ${main}`, passive),
    bothHold,
  );
  assert.is((await verdictsOf("beaver", "2^31-1", main, passive))[0], "fails");
});

test("bdoz: a product is correct, secure, and has integrity", async () => {
  const program = `pre: { bdoz_input("x", 1) AND bdoz_input("y", 2) AND bdoz_triple("z") }
    main() { bdoz_multiply("z", "x", "y"); bdoz_add("w", "z", "x"); bdoz_output("w") }
    post: { out["w"]@1 == s["x"]@1 * s["y"]@2 + s["x"]@1 }`;
  assert.equal(await verdictsOf("bdoz", "2^31-1", program, passive), bothHold);
  assert.equal(await verdictsOf("bdoz", "2^31-1", program, { property: "integrity" }), bothHold);
});

test("libraries can be imported together, and each keeps its own number of clients", async () => {
  const workspace = new Workspace({ field: "2^31-1" });
  for (const name of libraryNames().filter((name) => fields[name].length > 1)) {
    const { verdict, diagnostics } = await workspace.import(name);
    assert.equal([name, verdict, diagnostics], [name, "holds", []]);
  }
  await workspace.configure({ constants: { bgw_n: 4 } });
  await workspace.define('spdz_setup(); bgw_share("x", 1)');
  const { memory } = await workspace.run();
  await workspace.close();
  assert.equal(['m["x"]@4' in memory, 'm["spdz_key"]@3' in memory], [true, false]);
});

test("a gate on shares is semi-honest against its own ideal", async () => {
  for (const [library, call] of [
    ["replicated", 'replicated_share("x", 1)'],
    ["replicated", 'replicated_multiply("z", "x", "y")'],
    ["replicated", 'replicated_output("x")'],
    ["bgw", 'bgw_share("x", 1)'],
    ["bgw", 'bgw_multiply("z", "x", "y")'],
    ["bgw", 'bgw_multiply_by_king("z", "x", "y", 2)'],
    ["bgw", 'bgw_output_checked("x")'],
    ["spdz", 'spdz_output("x")'],
    ["ideals", 'ideals_shared_key("k", 1, 2)'],
    ["ideals", 'ideals_ole("z", s["a"], s["b"], s["x"], 1, 2)'],
  ]) {
    const workspace = new Workspace({ field: "2^31-1" });
    await workspace.import(library);
    const { verdict } = await workspace.security(call, { property: "semi-honest", threshold: 1 });
    await workspace.close();
    assert.equal([call, verdict], [call, "holds"]);
  }
});

test("bgw: a threshold of half the clients breaks both products", async () => {
  const workspace = new Workspace({ field: "2^31-1" });
  await workspace.import("bgw");
  await workspace.configure({ constants: { bgw_n: 4, bgw_t: 2 } });
  const { functions } = await workspace.check();
  await workspace.close();
  assert.equal(
    functions.filter(({ verdict }) => verdict === "fails").map(({ name }) => name),
    ["bgw_multiply", "bgw_random_pair", "bgw_multiply_by_king"],
  );
});

test("spdz: a product that is never checked is attacked", async () => {
  const program = `spdz_setup(); spdz_input("x", 1); spdz_input("y", 2);
    spdz_multiply("z", "x", "y"); spdz_multiply("w", "z", "z"); spdz_output("w")`;
  assert.equal(await verdictsOf("spdz", "2^61-1", program, { property: "malicious", corrupt: [1] }), [
    "holds",
    "1 fails",
  ]);
});

test.run();
