// The solvers against brute force. PRELUDE_TRIAL_SCALE=20 makes a longer trial of it.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Backend } from "../../../dist/solver/smt/backend.js";
import { unattended } from "../../../dist/system/control.js";
import { bruteForce, randomEntailment, refutes } from "../../support/entailments.js";
import { needs } from "../../support/needs.js";
import { hasCvc5 } from "./support.js";

const scale = Number(process.env.PRELUDE_TRIAL_SCALE ?? 1);

// An encoding by itself need not finish, but what it answers must be right.
const trials = [
  { name: "cvc5", orders: [2, 3, 5, 7], count: 100 },
  { name: "cvc5", orders: [2, 3, 5, 7], count: 30, encoding: "bit-vectors" },
  { name: "cvc5", orders: [5], count: 30, encoding: "finite-field", literal: true },
  { name: "z3", orders: [2, 3, 5, 7], count: 30 },
  { name: "z3", orders: [3, 5, 7], count: 15, encoding: "bit-vectors" },
];

const backends = { cvc5: new Backend("cvc5"), z3: new Backend("z3") };
test.after(() => Promise.all(Object.values(backends).map((backend) => backend.close())));

for (const { name, orders, count, ...options } of trials) {
  for (const order of orders) {
    const title = `${name} agrees with brute force over F_${order} (${options.encoding ?? "usual encodings"})`;
    needs(name === "z3" || hasCvc5, test)(title, async () => {
      const tally = { valid: 0, invalid: 0, unknown: 0 };
      for (let seed = 0; seed < count * scale; seed++) {
        const query = randomEntailment(order, seed);
        const { answer } = await backends[name].solve(query, { timeoutSeconds: 30, ...options }, unattended);
        tally[answer.status]++;
        if (options.encoding && answer.cause === "timeout") continue;
        assert.is(answer.status, bruteForce(query), `seed ${seed}: ${answer.reason ?? answer.status}`);
        if (answer.status === "invalid") assert.ok(refutes(answer.model, query), `seed ${seed}`);
      }
      assert.ok(Math.min(tally.valid, tally.invalid) >= (count * scale) / 8, JSON.stringify(tally));
    });
  }
}

test.run();
