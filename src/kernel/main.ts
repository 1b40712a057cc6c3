// The program that Jupyter starts: node main.js CONNECTION_FILE
import { Interpreter } from "./interpreter/interpreter.js";
import { readConnectionFile } from "./protocol/connection-file.js";
import { Dispatcher } from "./protocol/dispatcher.js";
import { Sockets } from "./protocol/sockets.js";

const parentCheckMilliseconds = 1000;

async function openSockets(path: string | undefined): Promise<Sockets> {
  try {
    if (path === undefined) throw new Error("It needs a connection file. To use it, run `prelude lab`.");
    return await Sockets.open(readConnectionFile(path));
  } catch (thrown) {
    console.error(`The Prelude kernel cannot start. ${(thrown as Error).message}`);
    process.exit(2);
  }
}

/** Jupyter sets this variable unless the kernel is meant to outlive it. */
function whenJupyterDies(react: () => void): void {
  if (!process.env.JPY_PARENT_PID) return;
  const parent = process.ppid;
  setInterval(() => {
    try {
      process.kill(parent, 0);
      if (process.ppid !== parent) react();
    } catch {
      react();
    }
  }, parentCheckMilliseconds);
}

const interpreter = new Interpreter();
process.on("SIGINT", () => interpreter.interrupt());
const sockets = await openSockets(process.argv[2]);

await new Promise<void>((shutDown) => {
  process.on("SIGTERM", shutDown);
  whenJupyterDies(shutDown);
  new Dispatcher(sockets, interpreter, shutDown).serve();
  interpreter.warmUp();
});
await interpreter.close();
await sockets.close();
process.exit(0);
