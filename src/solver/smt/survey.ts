import type { Control } from "../../system/control.js";
import type { BackendName } from "../query.js";
import type { PrimeRange } from "./encodings.js";
import { type Installation, backendKinds, backendNames } from "./installations.js";
import { SolverFault } from "./runners/runner.js";
import { selfTest } from "./self-test.js";

export type Examined =
  | {
      state: "ready";
      location: string;
      version?: string;
      hasFiniteFields: boolean;
      faultyPrimes?: PrimeRange[];
    }
  | { state: "broken"; location: string; problem: string; remedy: string };

export type Surveyed = { name: BackendName } & (Examined | { state: "missing"; remedy: string });

async function versionOf(
  { runner, selfTestSeconds }: Installation,
  control: Control,
): Promise<string | undefined> {
  try {
    const { output } = await runner.run(
      { script: "(get-info :version)\n", symbols: [] },
      selfTestSeconds,
      control,
    );
    return /:version "([\w.+-]{1,40})/.exec(output)?.[1];
  } catch (fault) {
    if (fault instanceof SolverFault) return undefined;
    throw fault;
  }
}

/** Runs the self-test, and leaves no process. */
export async function examine(installation: Installation, control: Control): Promise<Examined> {
  const { location, remedy, runner } = installation;
  try {
    const fitness = await selfTest(installation, control);
    if (fitness.state === "broken") return { ...fitness, location, remedy };
    return { ...fitness, location, version: await versionOf(installation, control) };
  } finally {
    await runner.stop();
  }
}

/** Every installation of every solver, and an entry for each solver that has none. */
export async function surveyBackends(control: Control): Promise<Surveyed[]> {
  const entries = backendNames.flatMap((name): (Surveyed | Promise<Surveyed>)[] => {
    const kind = backendKinds[name];
    const found = kind
      .find()
      .map(async (installation) => ({ name, ...(await examine(installation, control)) }));
    return found.length > 0 ? found : [{ name, state: "missing", remedy: kind.howToGet() }];
  });
  return Promise.all(entries);
}
