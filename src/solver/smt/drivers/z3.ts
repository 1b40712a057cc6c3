import type { init } from "z3-solver";
import { type Reply, type Request, serve } from "./protocol.js";

type Api = Awaited<ReturnType<typeof init>>;

/** `Z3.eval_smtlib2_string` leaves its text on the stack, where it is overwritten while Z3's thread reads it. */
async function evaluate({ em }: Api, context: unknown, text: string): Promise<string> {
  const bytes = Buffer.from(`${text}\0`);
  const address: number = em._malloc(bytes.length);
  if (address === 0) throw new Error("out of memory");
  em.HEAPU8.set(bytes, address);
  const output: string = await em.async_call(em._async_Z3_eval_smtlib2_string, context, address);
  em._free(address);
  return output;
}

async function answer(api: Api, { script, symbols }: Request): Promise<Reply> {
  const { Z3 } = api;
  const configuration = Z3.mk_config();
  const context = Z3.mk_context_rc(configuration);
  Z3.del_config(configuration);
  let output = await evaluate(api, context, script);
  if (symbols.length > 0 && output.trim() === "sat") {
    output += await evaluate(api, context, `(get-value (${symbols.join(" ")}))`);
  }
  Z3.del_context(context);
  return { output };
}

/** Z3's code is compiled as it first runs. Without this, one timeout would make the next query time out too. */
const warmUp: Request = {
  script:
    "(set-logic QF_BV) (declare-const x (_ BitVec 4)) (assert (= (bvurem (bvmul x x) #x7) #x2)) (check-sat)",
  symbols: ["x"],
};

await serve(async () => {
  const api = await (await import("z3-solver")).init();
  await answer(api, warmUp);
  return (request) => answer(api, request);
});
