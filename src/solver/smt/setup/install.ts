import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Control } from "../../../system/control.js";
import { SetupError, changeHome } from "../../../system/home.js";
import { cvc5Package } from "../../../system/python-parts.js";
import { installPackages } from "../../../system/python.js";
import {
  findWasmFiles,
  offerInPlaceOfCvc5,
  privateCvc5,
  wasmFolder,
  wasmInstallation,
} from "../installations.js";
import { type Examined, examine } from "../survey.js";
import { type Release, obtainRelease } from "./wasm-release.js";

type Say = (line: string) => void;
export type Ready = Extract<Examined, { state: "ready" }>;

const wasmNotice =
  "cvc5 is a separate program under its own licence, which its release states. A build with finite fields includes CoCoA, and is under the GNU GPL, version 3.";

/** Installs cvc5 in the private Python environment, or again if it is there and does not work. Throws `SetupError`. */
export async function installCvc5(say: Say, control: Control): Promise<Ready> {
  const offer = offerInPlaceOfCvc5();
  if (offer) throw new SetupError("cvc5 cannot be installed here.", offer);
  const isNew = await installPackages(cvc5Package, say);
  let found = await examine(privateCvc5(), control);
  if (found.state === "broken" && !isNew) {
    say(`The cvc5 that is installed failed its self-test: it ${found.problem}`);
    await installPackages(cvc5Package, say, { again: true });
    found = await examine(privateCvc5(), control);
  }
  if (found.state === "ready") return found;
  throw new SetupError(`cvc5 was installed, but failed its self-test: it ${found.problem}`);
}

/** The WebAssembly build in the private folder, if one is there and works. */
export async function installedWasm(control: Control): Promise<Ready | undefined> {
  const folder = findWasmFiles(wasmFolder());
  const found = folder ? await examine(wasmInstallation(folder), control) : undefined;
  return found?.state === "ready" ? found : undefined;
}

/** What was installed before stays, unless the new build has passed its self-test. Throws `SetupError`. */
export async function installWasm(release: Release, say: Say, control: Control): Promise<Ready> {
  const location = wasmFolder();
  say(`Installing cvc5-wasm from ${release.from} in ${location}`);
  say(wasmNotice);
  const files = await obtainRelease(release, control);
  return changeHome("cvc5-wasm", say, async () => {
    const staging = `${location}.new`;
    try {
      rmSync(staging, { recursive: true, force: true });
      mkdirSync(staging);
      for (const [name, content] of files) writeFileSync(join(staging, name), content);
      const found = await examine(wasmInstallation(staging), control);
      if (found.state === "broken")
        throw new SetupError(
          `Nothing was installed, since that build failed its self-test: it ${found.problem}`,
        );
      rmSync(location, { recursive: true, force: true });
      renameSync(staging, location);
      return { ...found, location };
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  });
}
