// The protocols of the table in docs/library.md, by the name of their row.
import { Workspace } from "../../dist/index.js";

export const order = 2n ** 61n - 1n;
export const properties = ["passive", "semi-honest", "malicious"];

const bgwProduct = (multiply, output) => `bgw_share("x", 1); bgw_share("y", 2); ${multiply}; ${output}("z")`;
const bgwSum = `bgw_share("x", 1); bgw_share("y", 2); bgw_add("z", "x", "y"); bgw_output_checked("z")`;
const byKing = 'bgw_multiply_by_king("z", "x", "y", 1)';
const replicatedProduct = (kind) =>
  `replicated_share${kind}("x", 1); replicated_share${kind}("y", 2);
   replicated_multiply${kind}("z", "x", "y"); replicated_output("z")`;
const spdzProducts = (count) =>
  `spdz_setup(); spdz_input("z0", 1); spdz_input("y", 2);
   for k in 1..${count} { spdz_multiply("z" ++ k, "z" ++ k - 1, "y") }
   spdz_check_products("z", ${count}); spdz_output("z${count}")`;

/** Each row's name starts with the libraries that it imports. The constant, if any, takes its number of clients. */
export const protocols = {
  "`additive`: a sum": {
    source: `additive_share3("x", 1, 2, 3); additive_share3("y", 2, 1, 3); additive_share3("w", 3, 1, 2);
      additive_add3("t", "x", "y"); additive_add3("z", "t", "w"); additive_output3("z")`,
  },
  "`shamir`: a product": {
    source: `shamir_share("x", 1); shamir_share("y", 2); shamir_multiply("z", "x", "y"); shamir_output("z")`,
  },
  "`gmw`: an AND": {
    field: 2,
    source: `gmw_share("x", 1, 2); gmw_share("y", 2, 1); gmw_and("z", "x", "y"); gmw_output("z")`,
  },
  "`ygc`: an AND": {
    field: 2,
    source: `ygc_evaluator_input("x"); ygc_garbler_input("y"); ygc_and("z", "x", "y"); ygc_decode("z")`,
  },
  "`beaver`: a product": {
    source: `pre: { beaver_triple("z") }
      main() { beaver_share("x", 1, 2); beaver_share("y", 2, 1); beaver_multiply("z", "x", "y"); beaver_output("z") }`,
  },
  "`beaver`, `ideals`: a product, on a dealt triple": {
    source: `ideals_triple("z", 1, 2);
      beaver_share("x", 1, 2); beaver_share("y", 2, 1); beaver_multiply("z", "x", "y"); beaver_output("z")`,
  },
  "`bdoz`: a product": {
    source: `pre: { bdoz_input("x", 1) AND bdoz_input("y", 2) AND bdoz_triple("z") }
      main() { bdoz_multiply("z", "x", "y"); bdoz_output("z") }`,
  },
  "`ideals`: a sum, committed and then opened": {
    source: `for i in 1..2 { ideals_commit("x" ++ i, s["x"], i) }
      for i in 1..2 { ideals_open("x" ++ i) }
      for i in 1..2 { out@i := (p["x1"] + p["x2"])@i }`,
  },
  "`ideals`: a coin": {
    source: `main() { ideals_coin("c"); for i in 1..2 { out@i := p["c"]@i } }
      ideal: { for i in 1..2 { out@i := r["coin"]@trusted } }`,
  },
  "`ideals`: a message under a shared key": {
    source: `ideals_shared_key("k", 1, 2); p["sealed"] := (s["x"] + m["k"])@1;
      m["heard"]@3 := p["sealed"]@3; out@2 := (p["sealed"] - m["k"])@2`,
  },
  "`ideals`: an OLE": {
    source: `ideals_ole("z", s["a"], s["b"], s["x"], 1, 2); out@2 := m["z"]@2`,
  },
  "`replicated`: the plain product": { source: replicatedProduct("") },
  "`replicated`: the checked product": { source: replicatedProduct("_checked") },
  "`spdz`: a product": { constant: "spdz_n", source: spdzProducts(1) },
  "`spdz`: three products in one batch": { constant: "spdz_n", source: spdzProducts(3) },
  "`bgw`: a product": { constant: "bgw_n", source: bgwProduct('bgw_multiply("z", "x", "y")', "bgw_output") },
  "`bgw`: a product by a king": { constant: "bgw_n", source: bgwProduct(byKing, "bgw_output") },
  "`bgw`: a product, with the checked opening": {
    constant: "bgw_n",
    source: bgwProduct('bgw_multiply("z", "x", "y")', "bgw_output_checked"),
  },
  "`bgw`: a sum, with the checked opening": { constant: "bgw_n", source: bgwSum },
};

const worstOf = (results) =>
  ["fails", "unproved", "holds"].find((worst) => results.some(({ verdict }) => verdict === worst));

/** The largest error, as a multiple of 1/p. */
function errorOf(results) {
  const multiples = results.map(({ error }) => {
    const [above, below = 1n] = error.split("/").map(BigInt);
    return Number((above * order + below - 1n) / below);
  });
  const largest = Math.max(...multiples);
  return largest === 0 ? "0" : `${largest}/p`;
}

/** The verdict on the contracts, how many clients take part, and the row's cells from its first property on. */
export async function decide(name, clients, threshold) {
  const { source, constant, field = order } = protocols[name];
  const workspace = new Workspace({ field });
  try {
    for (const [, library] of name.matchAll(/`(\w+)`/g)) await workspace.import(library);
    if (constant) await workspace.configure({ constants: { [constant]: clients } });
    const { verdict } = await workspace.define(source);
    const { properties: results } = await workspace.security("main", { property: properties, threshold });
    const columns = properties.map((property) => results.filter((result) => result.name === property));
    const malicious = columns.at(-1);
    return {
      contracts: verdict,
      clients: new Set(results.flatMap(({ corrupt }) => corrupt)).size,
      cells: [...columns.map(worstOf), worstOf(malicious) === "holds" ? errorOf(malicious) : ""],
    };
  } finally {
    await workspace.close();
  }
}
