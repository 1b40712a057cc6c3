// The thread that runs cells. It knows nothing of sockets.
import { StringDecoder } from "node:string_decoder";
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../../language/text/diagnostics.js";
import { Interrupted } from "../../system/control.js";
import type { StreamName } from "../outputs.js";
import { describeError } from "./errors.js";
import { Evaluator } from "./evaluator.js";
import type { Call, FromThread, Stray, ToThread } from "./messages.js";
import { RunningCell, originatingCell } from "./running-cell.js";
import { Signals } from "./signals.js";

const mostStrays = 20;

const signals = new Signals(workerData as SharedArrayBuffer);
const evaluator = new Evaluator(signals);
const unfinished = new Set<RunningCell>();
const strays: Stray[] = [];
let latest: RunningCell | undefined;

function post(message: FromThread): void {
  parentPort!.postMessage(message);
}

function print(name: StreamName, text: string): void {
  if (text) (originatingCell.getStore() ?? latest)?.output({ output_type: "stream", name, text });
}

function redirect(name: StreamName): void {
  const decoder = new StringDecoder();
  process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    print(name, typeof chunk === "string" ? chunk : decoder.write(Buffer.from(chunk)));
    const done = rest.at(-1);
    if (typeof done === "function") done();
    return true;
  };
}

function reportStray(thrown: unknown): void {
  if (thrown instanceof Interrupted) return;
  const running = originatingCell.getStore() ?? latest;
  if (thrown instanceof InputError && running?.refusals) return void running.refusals.push(thrown);
  const error = describeError(thrown, "script");
  print("stderr", `${error.traceback.join("\n")}\n`);
  if (running && strays.length < mostStrays) strays.push({ count: running.cell.count, error });
}

function prepare(call: Call): () => Promise<unknown> {
  switch (call.kind) {
    case "execute": {
      const running = new RunningCell(call.serial, call, signals, post);
      unfinished.add(running);
      return async () => {
        latest = running;
        const work = originatingCell.run(running, () => evaluator.execute(running));
        const outcome = await work.finally(() => unfinished.delete(running));
        return { ...outcome, strays: strays.splice(0) };
      };
    }
    case "complete":
      return () => evaluator.complete(call.code, call.cursor);
    case "inspect":
      return () => evaluator.inspect(call.code, call.cursor);
    case "isComplete":
      return () => evaluator.isComplete(call.code);
    case "linger":
      return () => evaluator.linger().then(() => strays.splice(0));
    case "close":
      return () => evaluator.close();
  }
}

redirect("stdout");
redirect("stderr");
process.on("uncaughtException", reportStray);
process.on("unhandledRejection", reportStray);

// A cell that was called off may still be compiling when the next call comes.
let queue = Promise.resolve();
parentPort!.on("message", (message: ToThread) => {
  if (message.kind === "interrupt") {
    for (const running of unfinished) running.interrupt();
    return signals.acknowledgeInterrupt();
  }
  const { serial } = message;
  queue = queue.then(prepare(message)).then(
    (answer) => post({ kind: "answer", serial, answer }),
    (thrown) => post({ kind: "failure", serial, message: String(thrown) }),
  );
});
