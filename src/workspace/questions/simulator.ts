// A real/ideal property, with the simulator or the attack.
import type { Coalition } from "../../analysis/coalitions.js";
import type { Control } from "../../system/control.js";
import type { OptionValues } from "../options/option-parser.js";
import type { simulatorOptions } from "../options/options.js";
import type { SimulatedCoalition, SimulatorResult } from "../security-results.js";
import { type Context, resultOf } from "./context.js";
import { expand } from "./expansion.js";
import { type Subject, firstLeak, subjectOf, verdictOf } from "./subject.js";
import { copyOf } from "./copy.js";

const shown = { simulators: 16, rows: 200, commandsForEachRow: 2 };

/** Without a `limit` on its rows, no simulator is made. */
type Examine = (corrupt: Coalition, limit: number | undefined) => SimulatedCoalition;

async function againstMalicious({ protocol, status }: Subject, control: Control): Promise<Examine> {
  const { examineMalicious } = await import("../../analysis/simulation/malicious/report.js");
  const { simulatorOf } = await import("../../analysis/simulation/simulator.js");
  return (corrupt, limit) => {
    const { report, proof } = examineMalicious(protocol, corrupt, status, control);
    return proof && limit ? { report, simulator: simulatorOf(proof, limit) } : { report };
  };
}

async function againstSemiHonest({ protocol, status }: Subject, control: Control): Promise<Examine> {
  const { examine, pose } = await import("../../analysis/confidentiality/confidentiality.js");
  const { proveSecrecy } = await import("../../analysis/simulation/secrecy.js");
  const { simulatorOf } = await import("../../analysis/simulation/simulator.js");
  const settings = { property: "semi-honest" } as const;
  return (corrupt, limit) => {
    const report = examine(protocol, corrupt, settings, status, control);
    if (!limit || report.verdict !== "holds") return { report };
    // Types or enumeration may have decided it, and they leave no simulator.
    const { proof } = proveSecrecy(pose(protocol, corrupt, settings, control), control);
    return proof ? { report, simulator: simulatorOf(proof, limit) } : { report };
  };
}

export async function simulator(
  context: Context,
  call: string,
  options: OptionValues<typeof simulatorOptions>,
): Promise<SimulatorResult> {
  const { control } = context;
  const { malicious, limit = shown.rows } = options;
  const property = malicious ? "malicious" : "semi-honest";
  const subject = await subjectOf(context, call, options);
  const examine = await (malicious ? againstMalicious : againstSemiHonest)(subject, control);
  const coalitions = subject.coalitions.map((corrupt, index, all) => {
    control.progress(`Checking ${property}`, index, all.length);
    return examine(corrupt, index < shown.simulators ? limit : undefined);
  });
  const reports = coalitions.map(({ report }) => report);
  return {
    ...resultOf("simulator", context, subject.warnings),
    protocol: subject.protocol.name,
    property,
    verdict: verdictOf(subject, reports),
    entry: copyOf(subject.status.report),
    expansion: expand(context, call, shown.commandsForEachRow * Math.max(limit, shown.rows)),
    coalitions,
    ...(await firstLeak(subject, reports, control)),
  };
}
