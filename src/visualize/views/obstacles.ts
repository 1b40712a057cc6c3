// Where a proof by simulation stopped.
import type { Obstacle } from "../../analysis/simulation/results.js";
import { type Blocks, type Text, muted, paragraph } from "../document.js";
import { grouped } from "../numbers.js";
import { aside, names, placeText, snippet, trailText } from "./phrases.js";

function troubleOf({ kind, subject, secrets }: Obstacle): Text {
  const named = subject !== undefined && snippet(subject, 200);
  const left = secrets.length > 0 && names(secrets);
  switch (kind) {
    case "message":
      return [
        "The proof cannot simulate ",
        named || "a message",
        left && [", which still depends on ", left],
      ];
    case "check":
      return [
        "The proof cannot tell whether ",
        named || "an assertion",
        " aborts without knowing ",
        left || "a secret",
      ];
    case "output":
      return ["The proof cannot show that ", named || "an honest output", " is what the ideal gives"];
    case "input":
      return [
        "The proof cannot show that the coalition's inputs meet the precondition",
        named && [", at ", named],
      ];
    case "too-large":
      return ["The proof ran out of work", named && [" at ", named]];
  }
}

export function obstacleBlocks(obstacle: Obstacle): Blocks {
  const { at } = obstacle;
  return [
    paragraph(
      troubleOf(obstacle),
      ".",
      at && muted(` That is step ${grouped(at.index + 1)}, at ${placeText(at)}.`),
    ),
    at && at.calls.length > 0 && aside("In ", trailText(at.calls), "."),
  ];
}
