// For TypeScript that is stuck outside its own loops: in deep recursion, a regular expression or a library.
// The inspector, used within the process and with no port open, can run a function on a busy thread.
import { Session } from "node:inspector";
import { Interrupted } from "../../system/control.js";
import { cellFrame } from "./errors.js";

const hookName = "prelude.forceStop";
const ourFolder = new URL("../../", import.meta.url).href;

let toThreads: Session | undefined;
const threadSessions = new Set<string>();

function connect(): Session {
  const session = new Session();
  session.connect();
  session.on("NodeWorker.attachedToWorker", ({ params }) => threadSessions.add(params.sessionId));
  session.on("NodeWorker.detachedFromWorker", ({ params }) => threadSessions.delete(params.sessionId));
  session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
  return session;
}

/** On the main thread. Does nothing unless the cells' thread is in a script, and has yet to see an interrupt. */
export function requestForceStop(): void {
  toThreads ??= connect();
  const expression = `globalThis[Symbol.for("${hookName}")]?.()`;
  const message = JSON.stringify({ id: 1, method: "Runtime.evaluate", params: { expression } });
  for (const sessionId of threadSessions) {
    toThreads.post("NodeWorker.sendMessageToWorker", { sessionId, message }, () => {});
  }
}

/** Our own code is never cut short, since that could leave the codebase half changed. */
function isInScript(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const frames = new Error().stack!.split("\n").filter((frame) => !frame.includes(import.meta.url));
  Error.stackTraceLimit = stackTraceLimit;
  const innermost = frames.find((frame) => frame.includes(ourFolder) || cellFrame.test(frame));
  return innermost !== undefined && cellFrame.test(innermost) && !innermost.includes("at async ");
}

/** On the cells' thread, which must be handling `uncaughtException`. */
export function allowForceStop(isInterrupting: () => boolean): void {
  const toSelf = new Session();
  toSelf.connect();
  Object.defineProperty(globalThis, Symbol.for(hookName), {
    value: () => {
      if (!isInterrupting() || !isInScript()) return;
      // Node aborts if its record of open callbacks outlives them. Reporting an exception clears the record.
      (process as unknown as { _fatalException(error: Error): void })._fatalException(new Interrupted());
      toSelf.post("Runtime.terminateExecution");
    },
  });
}
