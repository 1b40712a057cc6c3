import { InputError } from "../../language/text/diagnostics.js";
import { entryProtocol } from "../../language/program/entry.js";
import type { Protocol } from "../../language/overture/protocol.js";
import type { Host } from "../../workspace/host.js";
import { type Statement, splitEntailment } from "../splitter.js";

/** The protocol that a magic is about, if its call is whole and the codebase has it. */
export function protocolOf({ program }: Host, { operand }: Statement): Protocol | undefined {
  const { call } = splitEntailment(operand.text);
  try {
    return entryProtocol(program, call || undefined);
  } catch (thrown) {
    if (thrown instanceof InputError) return undefined;
    throw thrown;
  }
}
