// The parts of tslab that we use. They are not its public interface, which is why its version is pinned.
import { createRequire } from "node:module";
import type * as TypeScript from "@tslab/typescript-for-tslab";

export type { TypeScript };
export type { CompletionInfo, Converter, Diagnostic } from "tslab/dist/converter.js";
export type { Executor } from "tslab/dist/executor.js";

/** `import` would first scan the compiler's megabytes for their exports. */
export const requireFromTslab = createRequire(createRequire(import.meta.url).resolve("tslab/package.json"));

export const ts = requireFromTslab("@tslab/typescript-for-tslab") as typeof TypeScript;
export const { createConverter, isCompleteCode } = requireFromTslab(
  "./dist/converter.js",
) as typeof import("tslab/dist/converter.js");
export const { createExecutor } = requireFromTslab(
  "./dist/executor.js",
) as typeof import("tslab/dist/executor.js");
export const { printQuickInfo } = requireFromTslab(
  "./dist/inspect.js",
) as typeof import("tslab/dist/inspect.js");
