import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { behaviourOf } from "../support/behaviour.js";
import { protocolOf } from "../support/programs.js";
import { randomFamily } from "../support/random-families.js";

const runs = Number(process.env.RUNS ?? 400);

test("a loop gives the protocol of its unrolling", () => {
  for (let seed = 0; seed < runs; seed++) {
    const { looped, unrolled, field } = randomFamily(seed);
    const [first, second] = [looped, unrolled].map((text) => behaviourOf(protocolOf(text, { field })));
    assert.equal(first, second, looped);
  }
});

async function verdictsOf(text, field) {
  const workspace = new Workspace({ field });
  try {
    const { verdict } = await workspace.define(text);
    const { properties } = await workspace.security("main", {
      property: ["gradual-release", "passive", "integrity"],
    });
    const coalitions = properties.flatMap((report) => report.coalitions ?? report);
    return [verdict, ...coalitions.map(({ verdict }) => verdict)];
  } finally {
    await workspace.close();
  }
}

test("a loop gets the verdicts of its unrolling", async () => {
  const seen = new Set();
  for (let seed = 0, done = 0; done < runs / 10; seed++) {
    const { looped, unrolled, field } = randomFamily(seed);
    // Every run can be listed in these fields, so no verdict depends on the shape of a term.
    if (field > 3n) continue;
    done++;
    const verdicts = await verdictsOf(looped, field);
    assert.equal(verdicts, await verdictsOf(unrolled, field), looped);
    for (const verdict of verdicts) seen.add(verdict);
  }
  assert.ok(seen.has("holds") && seen.has("fails"));
});

test.run();
