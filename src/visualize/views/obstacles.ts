// Where a proof by simulation stopped.
import type { Obstacle } from "../../analysis/simulation/results.js";
import { type Blocks, type Text, paragraph } from "../document.js";
import { grouped } from "../numbers.js";
import { aside, names, placeText, reasonText, snippet, trailText } from "./phrases.js";

function troubleOf({ kind, subject, secrets }: Obstacle, isMalicious: boolean): Text {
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
      if (!isMalicious)
        return [
          "The proof cannot show that the view says nothing of ",
          named || "an output",
          left && [" or of ", left],
        ];
      return ["The proof cannot show that ", named || "an honest output", " is what the ideal gives"];
    case "input":
      return [
        "The proof cannot extract the coalition's inputs in time, and within the precondition",
        named && [", at ", named],
      ];
    case "error":
      return [
        "The proof's bound on the error reaches 1",
        named && [" at ", named],
        ": in this field, luck may pass the checks",
      ];
    case "too-large":
      return ["The proof ran out of work", named && [" at ", named]];
  }
}

/** A reason that names the obstacle needs only its place added. */
export function obstacleBlocks(
  obstacle: Obstacle,
  reason: string | undefined,
  { isMalicious = false } = {},
): Blocks {
  const { at, subject } = obstacle;
  const isSaid = subject !== undefined && reason?.includes(subject);
  return [
    !isSaid && paragraph(troubleOf(obstacle, isMalicious), "."),
    reason !== undefined && paragraph(reasonText(reason)),
    at &&
      aside(
        `The proof stopped at step ${grouped(at.index + 1)}, at ${placeText(at)}`,
        at.calls.length > 0 && [", in ", trailText(at.calls)],
        ".",
      ),
  ];
}
