// Runs cvc5's WebAssembly release, from the folder given as the argument. That is the command-line program, built by
// Emscripten for a web page, so it gets a context that looks like one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileFunction, createContext, runInContext } from "node:vm";
import { type Reply, type Request, cvc5Arguments, serve } from "./protocol.js";

/** What the release reads from its `Module`, and the one thing used here that it adds. It refuses other settings. */
interface ProgramModule {
  arguments: string[];
  print(line: string): void;
  printErr(line: string): void;
  locateFile(name: string): string;
  onRuntimeInitialized(): void;
  onAbort(reason: unknown): void;
  FS?: { writeFile(path: string, text: string): void };
}

/** Starts an instance of the program, and gives a way to read its exit status. */
type Start = (module: ProgramModule) => () => number | undefined;

/** Emscripten prints this on every run, so it explains no fault. */
const routineWarning = /^warning: unsupported syscall: /;

/** Flushes and gives the standard error of the latest instance. */
let latestComplaints = (): string => "";

const queryFile = "/query.smt2";

/** Gives a function that starts a new instance of the program. The WebAssembly is compiled once. */
async function loadProgram(folder: string): Promise<Start> {
  const bytes = readFileSync(join(folder, "cvc5.wasm"));
  const page = createContext({
    fetch: async () => ({ ok: true, arrayBuffer: async () => bytes }),
    console: new console.Console(process.stderr),
    document: {},
    navigator: { userAgent: "", language: "en" },
    ...{ crypto, performance, setTimeout, clearTimeout, TextDecoder, TextEncoder, URL },
  });
  runInContext("globalThis.window = globalThis.self = globalThis", page);
  const wasm = runInContext("WebAssembly", page) as typeof WebAssembly;
  const compiled = await wasm.compile(bytes);
  wasm.instantiateStreaming = async (_, imports) => ({
    module: compiled,
    instance: await wasm.instantiate(compiled, imports),
  });
  // As a function's body, the script has variables of its own for each instance.
  const script = readFileSync(join(folder, "cvc5.js"), "utf8");
  // The release takes no `onExit`, so the status is read from Emscripten's own variable.
  const ending = `\n;return () => (typeof EXITSTATUS === "number" ? EXITSTATUS : undefined);`;
  const start = compileFunction(script + ending, ["Module"], { parsingContext: page });
  return (module) => start((page.Module = module));
}

/** The program leaks with each `callMain`, so each query gets an instance of its own, whose `main` runs on load. */
function answer(start: Start, { script }: Request): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const reply = { output: "", complaints: "" };
    const module: ProgramModule = {
      arguments: [...cvc5Arguments, queryFile],
      print: (line) => (reply.output += `${line}\n`),
      printErr: (line) => {
        if (line && !routineWarning.test(line)) reply.complaints += `${line}\n`;
      },
      locateFile: (name) => name,
      onAbort: (reason) => reject(new Error(`aborted ${reason ?? ""}`)),
      onRuntimeInitialized: () => {
        module.FS!.writeFile(queryFile, script);
        // `main` follows at once, and runs to its end.
        setImmediate(() => {
          const complaints = latestComplaints();
          resolve({
            ...reply,
            complaints,
            exitStatus: exitStatus(),
            residentBytes: process.memoryUsage.rss(),
          });
        });
      },
    };
    latestComplaints = () => {
      try {
        // Emscripten holds back a line until it ends.
        module.FS?.writeFile("/dev/stderr", "\n");
      } catch {
        // An instance that has aborted may refuse.
      }
      return reply.complaints;
    };
    const exitStatus = start(module);
  });
}

await serve(
  async () => {
    const start = await loadProgram(process.argv[2]);
    return (request) => answer(start, request);
  },
  () => latestComplaints(),
);
