import { test } from "uvu";
import * as assert from "uvu/assert";
import { leakyCell } from "../support/jupyter.js";
import { KernelClient } from "../support/kernel-client.js";

let kernel;
test.before(async () => (kernel = await KernelClient.start()));
test.after(() => kernel.stop());

/** Without progress bars, which have no metadata. */
const ofType = ({ broadcasts }, type) =>
  broadcasts
    .filter((each) => each.type === type && each.content.metadata.prelude)
    .map(({ content }) => content);
const inCell = (cellId, code) => kernel.execute(code, { metadata: { cellId, deletedCells: [] } });

test("an edit updates the display that rested on the old text, and running it unchanged updates nothing", async () => {
  await inCell("code", leakyCell);
  const shown = ofType(await inCell("question", "%leakage main --corrupt 2"), "display_data").at(-1);
  assert.equal(ofType(await inCell("code", leakyCell), "update_display_data"), []);
  const updates = ofType(
    await inCell("code", leakyCell.replace('r["k"]@1', 'r["j"]@1')),
    "update_display_data",
  );
  assert.equal(
    updates.map(({ transient }) => transient),
    [shown.transient],
  );
  assert.match(updates[0].data["text/plain"], /^! out of date: .*main/);
});

test("a console gets a result's text apart from its picture, which would hide it", async () => {
  const types = async () =>
    ofType(await kernel.execute("%leakage main --corrupt 2", { allow_stdin: true }), "display_data").map(
      ({ data }) => ["text/plain" in data, "image/png" in data],
    );
  assert.equal((await types()).at(-1), [true, true]);
  await kernel.request("is_complete_request", { code: "%leakage" });
  assert.equal(await types(), [
    [true, false],
    [false, true],
  ]);
});

test.run();
