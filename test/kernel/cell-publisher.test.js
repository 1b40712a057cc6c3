import { test } from "uvu";
import * as assert from "uvu/assert";
import { CellPublisher } from "../../dist/kernel/protocol/cell-publisher.js";
import { until } from "../support/waiting.js";

const result = (text) => ({ output_type: "display_data", data: { "text/plain": text }, metadata: {} });

/** A publisher, and the outputs that a front end would show for its messages. */
function frontEnd(kind = "other") {
  const screen = [];
  const publisher = new CellPublisher(
    ({ type, content }) => {
      if (type === "clear_output") screen.length = 0;
      else if (type !== "update_display_data") screen.push(content);
      else
        screen[screen.findIndex(({ transient }) => transient?.display_id === content.transient.display_id)] =
          content;
    },
    { kind },
  );
  const texts = () => screen.map(({ data, text }) => text ?? data["text/plain"]);
  const showBar = (label) => until(() => (publisher.progress(label, 1, 4), screen.at(-1)?.transient));
  return { publisher, screen, texts, showBar };
}

test("quick work shows no bar", () => {
  const { publisher, texts } = frontEnd();
  publisher.progress("Solving", 1, 2);
  assert.equal(texts(), []);
});

test("long work shows one bar, which the result replaces, and earlier outputs stay", async () => {
  const { publisher, texts, showBar } = frontEnd();
  publisher.output({ output_type: "stream", name: "stdout", text: "printed" });
  publisher.output(result("first"));
  await showBar("Solving");
  publisher.progress("Enumerating", 3, 4);
  assert.equal(texts(), ["printed", "first", "Enumerating: 75%"]);
  publisher.output(result("second"));
  publisher.finish();
  assert.equal(texts(), ["printed", "first", "second"]);
});

test("a bar with no result goes when the cell ends, and its label stays text", async () => {
  const { publisher, screen, texts, showBar } = frontEnd();
  await showBar("<script>");
  assert.not.match(screen[0].data["text/html"], "<script>");
  publisher.finish();
  publisher.progress("Late", 1, 2);
  assert.equal(texts(), []);
});

test("a result that was sent again behind a bar is marked in its place, and unmarked", async () => {
  const { publisher, screen, texts } = frontEnd("editor");
  publisher.output({ ...result("last value"), output_type: "execute_result" }, "a");
  publisher.output(result("other"), "b");
  const sent = screen[0].transient.display_id;
  await until(() => (publisher.progress("Solving", 1, 4), screen.length === 3));
  publisher.finish();
  assert.is.not(screen[0].transient.display_id, sent);
  publisher.outdate("a", "`f` has changed.");
  assert.equal(texts(), ["! out of date: f has changed.\n\nlast value", "other"]);
  publisher.outdate("a", undefined);
  assert.equal(texts(), ["last value", "other"]);
});

test("a marked result keeps its facts, loses its PNG, and its reason stays text", () => {
  const { publisher, screen } = frontEnd("editor");
  const data = { "text/plain": "holds", "text/html": "<b>holds</b>", "image/png": "AA" };
  publisher.output({ output_type: "display_data", data, metadata: { prelude: { facts: {} } } }, "a");
  publisher.outdate("a", "<script>");
  assert.equal(Object.keys(screen[0].data), ["text/plain", "text/html"]);
  assert.match(screen[0].data["text/html"], /&lt;script&gt;[^]*<b>holds<\/b>/);
  assert.equal(screen[0].metadata, { prelude: { facts: {}, outOfDate: "<script>" } });
});

test.run();
