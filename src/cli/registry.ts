import type { Command } from "./command.js";

/** Each command is the file of its name in `commands/`, loaded only when it is used. */
export const summaries: ReadonlyMap<string, string> = new Map([
  ["check", "Verify every contract, and the entry point's security properties"],
  ["run", "Run a protocol once, honestly or tampered with"],
  ["distribution", "Give the exact distribution of some variables"],
  ["bristol", "Print a Bristol circuit as a GMW protocol"],
  ["execute", "Run a notebook, on Node alone or on a Jupyter server"],
  ["lab", "Open JupyterLab with the kernel ready"],
  ["install", "Install the kernel and the editor extension for Jupyter"],
  ["setup", "Install an optional part: cvc5, cvc5-wasm or jupyter"],
  ["doctor", "Show what is installed, and how to get the rest"],
]);

/** `name` must be a key of `summaries`. */
export async function loadCommand(name: string): Promise<Command> {
  const { command } = (await import(`./commands/${name}.js`)) as { command: Command };
  return command;
}
