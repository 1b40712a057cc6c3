import { pose } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { proveMalicious } from "../../../dist/analysis/simulation/malicious/proving.js";
import { proveSecrecy } from "../../../dist/analysis/simulation/secrecy.js";
import { unattended } from "../../../dist/system/control.js";
import { runsOf } from "../../support/generators/trees.js";
import { sourceOf } from "../../support/oracle/print.js";
import { readTree } from "../../support/oracle/read.js";
import { protocolOf } from "../../support/programs.js";

export const large = "2^61-1";

export const range = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** A straight-line program, for the oracles and as source. Names in brackets need no quotes. */
export function small(text, field) {
  const runs = runsOf(readTree(text, field));
  return { runs, source: sourceOf(runs.tree) };
}

export function walkSecrecy(
  source,
  { field = large, corrupt = [2], property = "semi-honest", view, only, distances } = {},
) {
  const question = pose(protocolOf(source, { field }), corrupt, { property, view }, unattended);
  return proveSecrecy(question, unattended, { only, distances });
}

export function walkMalicious(source, { field = large, corrupt = [2], only } = {}) {
  return proveMalicious(protocolOf(source, { field }), corrupt, unattended, only);
}
