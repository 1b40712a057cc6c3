import { test } from "uvu";
import * as assert from "uvu/assert";
import { flaws } from "./flaws.js";
import { attackOn } from "./support.js";

for (const [name, [corrupt, kind, broken, mended]] of Object.entries(flaws)) {
  test(`${kind}: ${name}`, () => {
    const attack = attackOn(broken, corrupt);
    assert.is(attack?.kind, kind);
    const [above, below = 1n] = attack.advantage.split("/").map(BigInt);
    assert.ok(4n * above >= below && above <= below, attack.advantage);
    assert.is(attackOn(mended, corrupt), undefined);
  });
}

test.run();
