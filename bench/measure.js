import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const bin = fileURLToPath(new URL("../bin/prelude.js", import.meta.url));

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of `work`, in milliseconds. */
export async function time(work, { warmUps = 0, runs = 5 } = {}) {
  const times = [];
  for (let run = 0; run < warmUps + runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times.slice(warmUps));
}

const reportMemory =
  'data:text/javascript,import{writeSync}from"node:fs";import{isMainThread}from"node:worker_threads";' +
  "if(isMainThread&&!process.send)process.on('exit',()=>{try{writeSync(3,String(process.resourceUsage().maxRSS))}catch{}})";

/** A process that takes longer than this is measured once: its noise is small beside its time. */
const repeatedBelowMs = 1000;

function timeOnce(args, cutOffSeconds) {
  const start = performance.now();
  const { status, output, error } = spawnSync(process.execPath, ["--import", reportMemory, ...args], {
    stdio: ["ignore", "pipe", "inherit", "pipe"],
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    timeout: Math.ceil(1000 * cutOffSeconds),
    killSignal: "SIGKILL",
  });
  return {
    status,
    isCutOff: error?.code === "ETIMEDOUT",
    stdout: output?.[1] ?? "",
    ms: performance.now() - start,
    megabytes: output?.[3] ? Number(output[3]) / 1024 : NaN,
  };
}

/** Runs Node afresh, `runs` times if it is quick. Gives the median time and peak memory, and the last run's output. */
export function timeProcess(args, { runs = 3, cutOffSeconds = 120 } = {}) {
  const results = [timeOnce(args, cutOffSeconds)];
  while (results.length < runs && results[0].ms < repeatedBelowMs)
    results.push(timeOnce(args, cutOffSeconds));
  return {
    ...results.at(-1),
    ms: median(results.map(({ ms }) => ms)),
    megabytes: median(results.map(({ megabytes }) => megabytes)),
  };
}

/** What `timeProcess` measured. */
export function figures({ ms, megabytes, isCutOff }) {
  if (isCutOff) return `cut off after ${duration(ms)}`;
  return Number.isNaN(megabytes)
    ? `crashed after ${duration(ms)}`
    : `${duration(ms)}, ${Math.round(megabytes)} MB`;
}

export function duration(ms) {
  if (ms >= 1000) return `${Number((ms / 1000).toPrecision(3))} s`;
  return ms >= 1 ? `${Number(ms.toPrecision(3))} ms` : `${Number((ms * 1000).toPrecision(3))} µs`;
}
