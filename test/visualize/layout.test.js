import { DOMParser } from "linkedom";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { descendants } from "../../dist/visualize/document.js";
import { draw } from "../../dist/visualize/figures/draw.js";
import { layOut } from "../../dist/visualize/figures/flow-layout.js";
import { viewOf } from "../../dist/visualize/view.js";
import { bgw } from "../support/bgw.js";
import { circuitExamples, mediumExamples, oddExamples, smallExamples } from "./examples.js";

/** Each label's rectangle, in the picture's own coordinates. Labels state their width, and viewers keep to it. */
function labelsOf(svg) {
  return [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((label) => {
    const [x, y, width, size] = ["x", "y", "textLength", "font-size"].map((name) =>
      Number(label.getAttribute(name)),
    );
    let corners = [
      [x, y - 0.75 * size],
      [x + width, y + 0.2 * size],
    ];
    for (let group = label.parentElement; group; group = group.parentElement) {
      const [, dx = 0, dy = 0, turn] =
        group.getAttribute("transform")?.match(/\((.*?),(.*?)\)( rotate)?/) ?? [];
      corners = corners
        .map(([u, v]) => (turn ? [v, -u] : [u, v]))
        .map(([u, v]) => [u + Number(dx), v + Number(dy)]);
    }
    const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
      corners.map((corner) => corner[axis]).sort((a, b) => a - b),
    );
    return { text: label.textContent, left, right, top, bottom };
  });
}

function checkLabels(name, { svg, width, height }) {
  const labels = labelsOf(svg);
  labels.forEach((a, index) => {
    assert.ok(
      a.left >= 0 && a.top >= 0 && a.right <= width && a.bottom <= height,
      `${name}: ${a.text} is outside`,
    );
    const clash = labels
      .slice(0, index)
      .find((b) => a.left < b.right - 0.3 && b.left < a.right - 0.3 && a.top < b.bottom && b.top < a.bottom);
    assert.not.ok(clash, `${name}: ${a.text} overlaps ${clash?.text}`);
  });
}

function checkResults(results) {
  for (const [name, result] of Object.entries(results)) {
    const { blocks, exhibit } = viewOf(result);
    checkLabels(name, draw(exhibit.drawing ?? exhibit.table, { title: exhibit.title }));
    for (const block of descendants(blocks))
      if (block.kind === "figure") checkLabels(name, draw(block.drawing));
  }
}

test("no labels overlap, for five messages", async () => checkResults(await smallExamples()));
test("… with odd names", async () => checkResults(await oddExamples()));
test("… for fifty messages", async () => checkResults(await mediumExamples()));
test("… for a circuit", async () => checkResults(await circuitExamples(8)));

test("… for many clients, and many outcomes", async () => {
  const workspace = new Workspace({ field: 13 });
  for (const parties of [7, 11]) {
    await workspace.define(bgw({ parties, threshold: 1, gates: 1 }));
    checkResults({
      expansion: await workspace.expand(),
      leakage: await workspace.leakage("main", { corrupt: [1, 2] }),
      integrity: await workspace.integrity("main", { corrupt: [3] }),
      bars: await workspace.distribution("main", { of: 'm["x0"]@1, m["x0"]@2' }),
      map: await workspace.distribution("main", { of: 'm["x0"]@1', given: 'm["x0"]@2' }),
    });
  }
});

test("… for a path too long to draw whole", async () => {
  const workspace = new Workspace({ field: 5 });
  const chain = Array.from({ length: 400 }, (_, at) => `m["${at + 1}"]@1 := m["${at}"]@1;`).join("\n");
  await workspace.define(
    `m["in"]@1 := s["y"]@2; m["0"]@1 := (s["x"] + m["in"])@1; ${chain} m["end"]@2 := m["400"]@1`,
  );
  const results = {
    leakage: await workspace.leakage("main", { corrupt: [2] }),
    integrity: await workspace.integrity("main", { corrupt: [2] }),
  };
  checkResults(results);
  for (const [name, result] of Object.entries(results)) {
    const { boxes, links } = viewOf(result).exhibit.drawing;
    assert.ok(boxes.length <= 24, `${name} draws ${boxes.length} boxes`);
    assert.is(links.filter(({ from, to }) => from === "gap" || to === "gap").length, 2, name);
  }
});

test("in any graph, cycles included, boxes keep to their lanes and lines pass between them", () => {
  let state = 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const look = { stroke: "ink", fill: "paper" };
  for (let trial = 0; trial < 200; trial++) {
    const lanes = Array.from({ length: 1 + below(5) }, () => ({ title: "Lane" }));
    const boxes = Array.from({ length: 1 + below(24) }, (_, id) => ({
      id: String(id),
      label: "x".repeat(1 + below(25)),
      look,
      lane: below(lanes.length),
    }));
    const links = Array.from({ length: below(40) }, () => ({
      from: String(below(boxes.length)),
      to: String(below(boxes.length)),
      look,
    }));
    const { rows, laneEdges, segments } = layOut({
      lanes,
      boxes,
      links: links.filter(({ from, to }) => from !== to),
    });
    assert.is(rows.flat().filter(({ box }) => box).length, boxes.length);
    assert.ok(segments.every(({ from, to }) => to.row === from.row + 1));
    for (const row of rows) {
      let edge = -Infinity;
      for (const { x, box, lane } of row.toSorted((a, b) => a.x - b.x)) {
        const half = (box?.width ?? 0) / 2;
        assert.ok(
          x - half > Math.max(edge, laneEdges[lane]) && x + half < laneEdges[lane + 1],
          `trial ${trial}`,
        );
        edge = x + half;
      }
    }
  }
});

test.run();
