// The parts of tslab that we use. They are not its public interface, which is why its version is pinned.
import { createRequire } from "node:module";
import type * as TypeScript from "@tslab/typescript-for-tslab";

export type { TypeScript };
export type { CompletionInfo, Converter, Diagnostic } from "tslab/dist/converter.js";
export type { Executor } from "tslab/dist/executor.js";

/** `import` would first scan the compiler's megabytes for their exports. */
export const requireFromTslab = createRequire(createRequire(import.meta.url).resolve("tslab/package.json"));

const compiler = "@tslab/typescript-for-tslab";
export const ts = requireFromTslab(compiler) as typeof TypeScript;

/** What tslab's first pass last made, which it does not hand out. A cell comes after the files that it imports. */
export const firstPass = { output: "" };

// tslab takes no compiler options, so it is given a compiler that always writes source maps.
const createHost = ts.createWatchCompilerHost as (...args: unknown[]) => unknown;
requireFromTslab.cache[requireFromTslab.resolve(compiler)]!.exports = {
  ...ts,
  createWatchCompilerHost: (files: string[], options: object, ...rest: unknown[]) =>
    createHost(files, { ...options, inlineSourceMap: true }, ...rest),
  transpileModule(input: string, options: TypeScript.TranspileOptions): TypeScript.TranspileOutput {
    firstPass.output = input;
    const compilerOptions = { ...options.compilerOptions, inlineSourceMap: true };
    return ts.transpileModule(input, { ...options, compilerOptions });
  },
};

export const { createConverter, isCompleteCode } = requireFromTslab(
  "./dist/converter.js",
) as typeof import("tslab/dist/converter.js");
export const { createExecutor } = requireFromTslab(
  "./dist/executor.js",
) as typeof import("tslab/dist/executor.js");
export const { printQuickInfo } = requireFromTslab(
  "./dist/inspect.js",
) as typeof import("tslab/dist/inspect.js");
