import { execFileSync } from "node:child_process";

export const isPosix = process.platform !== "win32";

/** Every process but the dead ones that wait to be collected. */
function processTable() {
  const columns = ["pid", "ppid", "rss", "stat", "args"].flatMap((column) => ["-o", `${column}=`]);
  const text = execFileSync("/bin/ps", ["-A", "-ww", ...columns], { encoding: "utf8", maxBuffer: 2 ** 26 });
  return [...text.matchAll(/^ *(\d+) +(\d+) +(\d+) +([^Z ]\S*) +(.*)$/gm)].map(
    ([, pid, parent, rss, state, line]) => ({
      pid: Number(pid),
      parent: Number(parent),
      megabytes: rss / 1024,
      isBusy: state.startsWith("R"),
      line,
    }),
  );
}

/** The children of a process, and theirs. */
export function descendantsOf(root = process.pid) {
  const table = processTable().filter(({ line }) => !line.startsWith("/bin/ps -A"));
  const found = [{ pid: root }];
  for (const { pid } of found) found.push(...table.filter(({ parent }) => parent === pid));
  return found.slice(1);
}

export function stillRunning(processes) {
  return processTable().filter(({ pid }) => processes.some((earlier) => earlier.pid === pid));
}
