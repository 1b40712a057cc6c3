// What an earlier version decides must stay decided, and take at most a fifth longer. It is built from git.
import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bgw } from "../../test/support/bgw.js";
import { randomProtocol } from "../../test/support/random-protocols.js";
import { figures, median, timeProcess } from "../measure.js";
import { booleanCircuit, circuitSizes, underGmw } from "../protocols/boolean.js";
import { innerProduct, libraries, spreadOut } from "../protocols/shallow.js";
import { counted } from "../rows.js";
import { reportIn } from "../runner.js";

const root = fileURLToPath(new URL("../..", import.meta.url));

const both = ["--property", "gradual-release,passive"];

const mostTimesSlower = 1.2;

function build(commit, folder) {
  const archive = join(folder, "source.tar");
  execFileSync("git", ["archive", "--output", archive, commit], { cwd: root });
  execFileSync("tar", ["-xf", archive], { cwd: folder });
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  execFileSync("npm", ["run", "build"], { cwd: folder });
  return folder;
}

/** Each has the arguments of `node` for a build. */
function* workloads(runner, circuits) {
  const check = (work, text, ...options) => {
    const words = ["check", runner.write(text), ...options, "--json"];
    return { work, argumentsFor: (folder) => [join(folder, "bin/prelude.js"), ...words] };
  };
  const sweep = (kind, count, program) => {
    const programs = Array.from({ length: runner.scaled(count) }, (_, seed) => program(seed));
    const file = runner.write(JSON.stringify(programs));
    return {
      work: `${counted(programs.length)} small random protocols, ${kind}, in one process`,
      argumentsFor: (folder) => [join(root, "bench/sweep.js"), folder, file],
    };
  };
  yield sweep("in F_2 to F_5", 2000, randomProtocol);
  yield sweep("linear, at p = 2^61−1", 2000, (seed) => ({
    ...randomProtocol(seed, { linear: true }),
    field: "2^61-1",
  }));
  yield sweep("each spread over thousands of commands", 100, (seed) => spreadOut(randomProtocol(seed), 1000));
  for (const name of Object.keys(circuitSizes)) {
    const { label, text } = booleanCircuit(runner, name, circuits);
    yield check(`${label} under GMW`, underGmw(text), ...both);
  }
  for (const [parties, threshold, size] of [
    [5, 1, 2000],
    [9, 4, 10],
  ]) {
    const gates = runner.scaled(size);
    const options = ["--field", "2^31-1", "--threshold", String(threshold)];
    const work = `a chain of ${counted(gates)} gates under BGW, ${parties} parties, threshold ${threshold}`;
    yield check(work, bgw({ parties, threshold, gates }), ...options, ...both);
  }
  for (const [name, library] of Object.entries(libraries)) {
    for (const { length, leaks, properties } of library.trials) {
      const count = runner.scaled(length);
      const work = `\`${name}\`: an inner product of length ${counted(count)}${leaks ? ", with a leak" : ""}`;
      const options = ["--import", name, "--threshold", "1", "--property", properties];
      yield check(work, innerProduct(name, count, leaks), ...options);
    }
  }
}

/** The builds take turns, so that a busy moment does not fall on one alone. */
function measureInTurn({ timing }, commands) {
  const rounds = Array.from({ length: timing.runs }, () =>
    commands.map((command) => timeProcess(command, { ...timing, runs: 1 })),
  );
  return commands.map((_, index) => {
    const runs = rounds.map((round) => round[index]);
    const [ms, megabytes] = ["ms", "megabytes"].map((key) => median(runs.map((run) => run[key])));
    const verdicts = (reportIn(runs[0].stdout).properties ?? []).map(({ verdict }) => verdict);
    return { ...runs[0], ms, megabytes, verdicts };
  });
}

const decidedIn = ({ verdicts }) => verdicts.filter((verdict) => verdict !== "unproved").length;

export function comparison(ours, earlier) {
  const lost = earlier.verdicts.filter(
    (verdict, index) => verdict !== "unproved" && verdict !== ours.verdicts[index],
  ).length;
  const ratio = ours.ms / earlier.ms;
  const summary = (side) =>
    `${counted(decidedIn(side))} of ${counted(side.verdicts.length)} decided, ${figures(side)}`;
  return {
    measured: `${summary(ours)} (${ratio.toFixed(2)}×); ${lost} lost or changed`,
    baseline: summary(earlier),
    target: `none lost, at most ${mostTimesSlower}×`,
    met: decidedIn(earlier) > 0 && lost === 0 && ratio <= mostTimesSlower,
  };
}

export function* run({ runner, circuits, against }) {
  const builds = [root, build(against, runner.makeFolder())];
  for (const { work, argumentsFor } of workloads(runner, circuits))
    yield { work, ...comparison(...measureInTurn(runner, builds.map(argumentsFor))) };
}
