// A finding as plain data.
import { formatCommand, formatTerm } from "../../language/overture/format.js";
import { type Run, interpret } from "../../language/overture/interpreter.js";
import type { Assertion } from "../../language/overture/protocol.js";
import type { Term } from "../../language/overture/terms.js";
import { excerptOf } from "../excerpt.js";
import { drawInputs } from "../preprocessing/sampling.js";
import { describeAdversary } from "../runs/adversary.js";
import { type Change, formatSite, honestTermAt } from "../runs/changes.js";
import { stepsOf } from "../runs/run.js";
import type { Arena } from "./arena.js";
import type { Finding, Replay } from "./checking/checker.js";
import type { Setting } from "./checking/claims.js";
import { valuationOf } from "./checking/events.js";
import type { AttackChange, AttackCheck, Gain, MaliciousAttack } from "./results.js";

const shown = { changes: 64, checks: 32, steps: 200, commandLength: 300 };
/** What is run again, to say how the checks go. */
const sampled = { cases: 9, seeds: 8 };

function optionsOf({ protocol }: Arena, { tampering }: Finding, { seed, setting }: Replay): string[] {
  const { corrupt, tamper } = describeAdversary(protocol, tampering);
  return [
    ...["--corrupt", corrupt.join()],
    ...tamper.flatMap((text) => ["--tamper", text]),
    ...Object.entries(valuationOf(protocol, setting)).flatMap((pair) => ["--set", pair.join("=")]),
    ...(seed === 0 ? [] : ["--seed", String(seed)]),
  ];
}

function changeOf({ protocol, view }: Arena, change: Change): AttackChange {
  const { terms, variables, assignedAt } = protocol;
  const honest = honestTermAt(protocol, change);
  const usual = terms.variablesIn(honest);
  const uses = terms
    .variablesIn(change.value)
    .filter((read) => !usual.includes(read) && view.includes(read) && variables.kinds[read] !== "secret");
  return {
    variable: formatSite(protocol, change),
    index: assignedAt[change.target],
    honest: formatTerm(protocol, honest, { maxLength: shown.commandLength }),
    sends: formatTerm(protocol, change.value),
    uses: uses.map((read) => variables.format(read)),
  };
}

/** By case: some runs of it, the replayed ones among them. */
function samplesOf({ protocol, control }: Arena, { tampering, replays, inputs, argument }: Finding): Run[][] {
  const settings = argument.cases.slice(0, sampled.cases).map((secrets) => new Map([...inputs, ...secrets]));
  const isReplayOf = (setting: Setting, replay: Replay): boolean =>
    `${[...setting]}` === `${[...replay.setting]}`;
  return settings.map((setting) => [
    ...replays.filter((replay) => isReplayOf(setting, replay)).map(({ run }) => run),
    ...Array.from({ length: sampled.seeds }, (_, seed) => drawInputs(protocol, setting, seed, control))
      .filter((drawn) => drawn instanceof Map)
      .map((drawn) => interpret(protocol, (input) => drawn.get(input)!, tampering)),
  ]);
}

function checksOf(arena: Arena, finding: Finding): MaliciousAttack["checks"] {
  const { protocol } = arena;
  const { commands, terms, assignedAt } = protocol;
  const samples = samplesOf(arena, finding);
  const reaches = (index: number, { abortedAt = Infinity }: Run): boolean => index <= abortedAt;
  const [first] = finding.tampering.changes;
  const start = first ? assignedAt[first.target] : Infinity;
  const swayed = new Set(finding.tampering.replacements.keys());
  const isSwayed = (term: Term): boolean => terms.variablesIn(term).some((read) => swayed.has(read));
  for (const command of commands)
    if (command.kind === "assign" && isSwayed(command.value)) swayed.add(command.target);
  const isAboutView = ["leak", "too-much"].includes(finding.argument.gain.kind);
  const whyOf = (index: number): AttackCheck["why"] => {
    const cases = samples.map((runs) => runs.filter((run) => reaches(index, run)));
    const aborts = cases.map((runs) => runs.filter((run) => run.abortedAt === index).length / runs.length);
    const known = aborts.filter((share) => !Number.isNaN(share));
    if (known.every((share) => share === 1)) return "too-late";
    if (known.some((share) => share > 0))
      return isAboutView && Math.max(...known) - Math.min(...known) > 0.5 ? "tells" : "sometimes";
    return isSwayed((commands[index] as Assertion).condition) ? "cancels" : "unaffected";
  };
  const met = arena.checks.filter(
    (index) => index > start && samples.flat().some((run) => reaches(index, run)),
  );
  const all = met.map((index) => ({ index, why: whyOf(index) }));
  const telling = [...all.filter(({ why }) => why !== "unaffected"), ...all];
  const kept = [...new Set(telling)].slice(0, shown.checks).sort((a, b) => a.index - b.index);
  const items = kept.map(({ index, why }) => {
    const assertion = commands[index] as Assertion;
    return {
      index,
      command: formatCommand(protocol, assertion, shown.commandLength),
      client: assertion.client,
      why,
    };
  });
  return { items, total: all.length };
}

function gainOf({ protocol }: Arena, { argument, replays }: Finding): Gain {
  const { gain, subjects } = argument;
  if (gain.kind !== "wrong-output") return gain;
  const [{ run, honest }] = replays;
  const outputs = subjects.map((output) => ({
    variable: protocol.variables.format(output),
    value: String(run.memory[output]),
    honestValue: String(honest.memory[output] ?? "⊥"),
  }));
  return { ...gain, outputs };
}

export function reportOf(arena: Arena, finding: Finding): MaliciousAttack {
  const { protocol } = arena;
  const { argument, tampering, inputs, replays } = finding;
  const [replay, other] = replays;
  const checks = checksOf(arena, finding);
  const wanted = [
    ...checks.items.map(({ index }) => index),
    ...argument.subjects.map((subject) => protocol.assignedAt[subject]).filter((index) => index >= 0),
  ];
  return {
    kind: argument.gain.kind,
    advantage: String(argument.advantage),
    options: optionsOf(arena, finding, replay),
    ...(other && { otherOptions: optionsOf(arena, finding, other) }),
    inputs: valuationOf(protocol, inputs),
    gain: gainOf(arena, finding),
    changes: excerptOf(tampering.changes, shown.changes, (change) => changeOf(arena, change)),
    checks,
    steps: stepsOf(protocol, replay.run, replay.honest, tampering, shown.steps, wanted),
  };
}
