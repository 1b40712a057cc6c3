// Small protocols under `malicious`: each is proved, or attacked.
import { duration, figures } from "../measure.js";
import { field } from "../protocols/circuit.js";
import { outcome } from "../rows.js";

const targetMs = 2000;

const toss = "ideals_coin(coin)";
const spdzProducts = 'spdz_multiply("z1", "x", "y"); spdz_multiply("z2", "z1", "z1")';
const spdzGaps = `for i in 1..2 { m["gaps0"]@i := 0 }
  for k in 1..2 { spdz_gather("gaps" ++ k, m["gaps" ++ k - 1], "z" ++ k, coin) }`;
const spdzCheck = `${spdzGaps} spdz_check("batch", m["gaps2"])`;
const spdzOutput = 'spdz_output("z2")';

const spdz = (...steps) => ({
  imports: ["spdz", "ideals"],
  source: `main() { let coin = "coin" in spdz_setup(); spdz_input("x", 1); spdz_input("y", 2); ${steps.join("; ")} }`,
});

const replicated = (multiply) => ({
  imports: ["replicated"],
  source: `replicated_share_checked("x", 1); replicated_share_checked("y", 2);
    ${multiply}("z", "x", "y"); replicated_output("z")`,
});

const bgw = (gate) => ({
  imports: ["bgw"],
  source: `bgw_share("x", 1); bgw_share("y", 2); ${gate}; bgw_output_checked("z")`,
});

const coinToss = (commands) => ({
  imports: ["ideals"],
  source: `main() { ${commands}; for i in 1..2 { out@i := (p[1] + p[2])@i } }
    ideal: { for i in 1..2 { out@i := r["fair"]@trusted } }`,
});

const uncommittedOutput = `spdz_open("z2");
  for i in 1..2 { p["gap_from" ++ i] := spdz_gap("z2")@i }
  for i in 1..2 { assert(spdz_opened("gap") = 0)@i; out@i := spdz_opened("z2")@i }`;

const protocols = [
  ["SPDZ", "holds", spdz(spdzProducts, toss, spdzCheck, spdzOutput)],
  ["SPDZ, the coin tossed early", "fails", spdz(toss, spdzProducts, spdzCheck, spdzOutput)],
  ["SPDZ, a check without commitments", "fails", spdz(spdzProducts, toss, spdzCheck, uncommittedOutput)],
  ["SPDZ, the output opened before the check", "fails", spdz(spdzProducts, spdzOutput, toss, spdzCheck)],
  ["replicated, the checked product", "holds", replicated("replicated_multiply_checked")],
  ["replicated, the plain product", "fails", replicated("replicated_multiply")],
  ["BGW, a sum with the checked opening", "holds", bgw('bgw_add("z", "x", "y")')],
  ["BGW, a product by a king", "fails", bgw('bgw_multiply_by_king("z", "x", "y", 1)')],
  [
    "a BDOZ product",
    "holds",
    {
      imports: ["bdoz"],
      source: `pre: { bdoz_input("x", 1) AND bdoz_input("y", 2) AND bdoz_triple("z") }
        main() { bdoz_multiply("z", "x", "y"); bdoz_output("z") }`,
    },
  ],
  ["a coin toss", "holds", coinToss('ideals_commit("1", r["c"], 1); p[2] := r["c"]@2; ideals_open("1")')],
  ["a coin toss without a commitment", "fails", coinToss('p[1] := r["c"]@1; p[2] := r["c"]@2')],
];

export function* run({ runner }) {
  for (const [work, verdict, { imports, source }] of protocols) {
    const file = runner.write(`// field: ${field}\n${source}`);
    const options = imports.flatMap((name) => ["--import", name]);
    const checked = runner.check(file, [...options, "--property", "malicious", "--threshold", "1"]);
    const isDecided =
      checked.verdict === verdict && checked.properties.some((one) => one.verdict === verdict);
    yield {
      work,
      measured: outcome(checked),
      baseline: `\`prelude run\`: ${figures(runner.run(file, options))}`,
      target: `${verdict} in ${duration(targetMs)}`,
      met: isDecided && checked.ms < targetMs,
    };
  }
}
