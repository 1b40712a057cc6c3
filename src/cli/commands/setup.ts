import { provideJupyterLab } from "../../kernel/jupyter.js";
import { type Diagnostic, InputError, error, refuse } from "../../language/text/diagnostics.js";
import { offerInPlaceOfCvc5 } from "../../solver/smt/installations.js";
import { type Ready, installCvc5, installWasm, installedWasm } from "../../solver/smt/setup/install.js";
import { officialRelease } from "../../solver/smt/setup/wasm-release.js";
import { SetupError } from "../../system/home.js";
import { type Option, chooseFrom, textOption } from "../../workspace/options/option-parser.js";
import { type Invocation, defineCommand, exitStatus } from "../command.js";
import { describeReady } from "../solver-summary.js";

const parts = ["cvc5", "cvc5-wasm", "jupyter"] as const;
type Part = (typeof parts)[number];

const options = {
  from: textOption("ZIP-OR-FOLDER", "For cvc5-wasm: take it from this archive, folder or mirror's address."),
  sha256: {
    placeholder: "DIGEST",
    help: "For cvc5-wasm: accept the archive with this SHA-256, in place of the pinned release.",
    read: ([text], flag) =>
      /^[\da-f]{64}$/i.test(text)
        ? text
        : refuse("bad-option-value", `${flag} must be 64 hexadecimal digits.`),
  } satisfies Option<string>,
};

async function install(
  part: Part,
  { options: release, print, control }: Invocation<typeof options>,
): Promise<void> {
  const announce = (solver: Ready): void =>
    print(
      `${[part, solver.version].filter(Boolean).join(" ")} is ready in ${solver.location}\n${describeReady(part, solver)}`,
    );
  if (part === "jupyter")
    return print(`JupyterLab is ready at ${await provideJupyterLab(print)}\nStart it with \`prelude lab\`.`);
  if (part === "cvc5") return announce(await installCvc5(print, control));
  const present = Object.keys(release).length === 0 && (await installedWasm(control));
  announce(present || (await installWasm({ ...officialRelease, ...release }, print, control)));
  if (process.env.PRELUDE_CVC5_WASM)
    print("While PRELUDE_CVC5_WASM is set, the folder that it names is used instead.");
}

export const command = defineCommand({
  operands: { usage: `[${parts.join(" | ")}]`, least: 0, most: parts.length },
  options,
  examples: [
    "prelude setup                # cvc5 and JupyterLab, in a private Python environment",
    "prelude setup cvc5",
    "prelude setup cvc5-wasm --from cvc5-Wasm.zip",
  ],
  async run(invocation) {
    const named = invocation.operands.map((word) => chooseFrom(parts, word, "The part to install"));
    const [option] = Object.keys(invocation.options);
    if (option && !named.includes("cvc5-wasm"))
      refuse("bad-option-value", `--${option} is only for \`prelude setup cvc5-wasm\`.`);
    const offer = offerInPlaceOfCvc5();
    const usualParts: Part[] = offer ? ["jupyter"] : ["cvc5", "jupyter"];
    if (offer && named.length === 0) invocation.print(offer);
    const failures: Diagnostic[] = [];
    for (const part of new Set(named.length > 0 ? named : usualParts)) {
      try {
        await install(part, invocation);
      } catch (thrown) {
        if (!(thrown instanceof SetupError)) throw thrown;
        failures.push(error("setup-failed", thrown.message, { hint: thrown.hint }));
      }
    }
    if (failures.length > 0) throw new InputError(failures);
    return exitStatus.success;
  },
});
