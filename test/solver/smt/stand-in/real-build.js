// The stand-in, with the habits of real builds of cvc5 put in front of its `main`.

/** Runs inside cvc5.js. It knows finite fields by rote, and only the self-test's two claims. */
function habits(Module, { hasCocoa, lies }, replaceMain) {
  /** As the solver sees it, with each `define-fun` expanded. */
  function depthOf(script) {
    const depths = new Map();
    let most = 0;
    for (const line of script.split("\n")) {
      let [open, deepest] = [0, 0];
      for (const [token] of line.matchAll(/[()]|[^\s()]+/g)) {
        open += token === "(" ? 1 : token === ")" ? -1 : 0;
        deepest = Math.max(deepest, open + (depths.get(token) ?? 0));
      }
      if (line.startsWith("(define-fun")) depths.set(line.split(" ")[1], deepest - 1);
      most = Math.max(most, deepest);
    }
    return most;
  }

  replaceMain((main, exitWith) => {
    const script = Module.FS.readFile("/query.smt2", { encoding: "utf8" });
    const prime = Number(/FiniteField (\d+)/.exec(script)?.[1]);
    const fail = (words) => (Module.FS.writeFile("/dev/stderr", words), exitWith(1));
    Module.printErr("warning: unsupported syscall: __syscall_prlimit64");
    if (depthOf(script) >= 2000) throw new Error("memory access out of bounds");
    if (script.includes("(_ bv11 ")) (globalThis.leaked ??= []).push(new Uint8Array(450 * 2 ** 20).fill(1));
    if (script.includes("(_ bv13 ")) return (Module.print("unsat"), fail("no line end"));
    if (script.includes("(_ bv17 ")) {
      Module.FS.writeFile("/dev/stderr", "last words");
      throw new Error("trapped");
    }
    if (hasCocoa && script.includes(" 1000000000039) 0)")) return Module.print("unsat");
    if (!hasCocoa || !prime) return main();
    if (lies && prime > 7) return Module.print("unsat");
    if ((prime >= 46349 && prime < 2 ** 31) || prime === 5 || prime === 1000000000039)
      return fail("CoCoA threw");
    if (!script.includes("ff5 ")) return Module.print("unsat");
    const inverse = [1, 2, 3, 4].map((k) => (k * prime + 1) / 5).find(Number.isInteger);
    Module.print(`sat ((v0 #f5m${prime}) (v1 #f${inverse}m${prime}))`);
  });
}

export function realBuild(standInFiles, settings = {}) {
  const folder = settings.hasCocoa ? "cvc5-Wasm-gpl" : "cvc5-Wasm";
  const script = `${Buffer.from(standInFiles["cvc5-Wasm/cvc5.js"])}
;(${habits})(Module, ${JSON.stringify(settings)}, (replacement) => {
  const main = callMain;
  callMain = (args) => replacement(() => main(args), (status) => { EXITSTATUS = status; });
});`;
  return {
    [`${folder}/cvc5.js`]: Buffer.from(script),
    [`${folder}/cvc5.wasm`]: standInFiles["cvc5-Wasm/cvc5.wasm"],
  };
}
