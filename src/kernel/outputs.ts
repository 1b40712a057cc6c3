import type { Display } from "../magics/session.js";

export interface CellError {
  ename: string;
  evalue: string;
  traceback: string[];
}

export type StreamName = "stdout" | "stderr";

/** What a cell leaves in a notebook, in the notebook format's own shape. */
export type Output =
  | { output_type: "stream"; name: StreamName; text: string }
  | ({ output_type: "display_data" } & Display)
  | ({ output_type: "execute_result"; execution_count: number } & Display)
  | ({ output_type: "error" } & CellError);

/** Adds an output, joining text to that of the same stream before it, as front ends do. */
export function appendOutput(outputs: Output[], output: Output): void {
  const last = outputs.at(-1);
  if (output.output_type === "stream" && last?.output_type === "stream" && last.name === output.name) {
    outputs[outputs.length - 1] = { ...last, text: last.text + output.text };
  } else outputs.push(output);
}

export function plainError(ename: string, evalue: string): CellError {
  return { ename, evalue, traceback: [`${ename}: ${evalue}`] };
}

export function plainTextOf(output: Output): string {
  if (output.output_type === "stream") return output.text;
  if (output.output_type === "error") return output.traceback.join("\n");
  return output.data["text/plain"] ?? "";
}
