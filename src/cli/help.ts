import { type Option, optionUsage } from "../workspace/options/option-parser.js";
import type { Command } from "./command.js";
import { summaries } from "./registry.js";

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

export function overview(): string {
  return [
    "Verify MPC protocols written in Prelude/Overture.",
    "Usage: prelude COMMAND [OPTION…]",
    columns([...summaries]),
    "prelude COMMAND --help describes one command. prelude --version gives the version.",
    "Exit status: 0 all holds or is assumed; 1 something fails; 2 bad input or usage;\n" +
      "3 nothing fails, but something is unproved.",
  ].join("\n\n");
}

export function usageLine(name: string, { operands, options }: Command): string {
  const parts = ["prelude", name, operands?.usage, Object.keys(options).length > 0 && "[OPTION…]"];
  return parts.filter(Boolean).join(" ");
}

function describeOption([key, option]: [string, Option]): string {
  const names = [
    optionUsage(key, option),
    option.short && `-${option.short}`,
    option.alias && `--${option.alias}`,
  ];
  return `  ${names.filter(Boolean).join(", ")}\n      ${option.help}`;
}

export function commandHelp(name: string, command: Command): string {
  const options = Object.entries(command.options).map(describeOption);
  return [
    `${summaries.get(name)}.`,
    `Usage: ${usageLine(name, command)}`,
    options.length > 0 && `Options:\n${options.join("\n")}`,
    `Examples:\n${command.examples.map((example) => `  ${example}`).join("\n")}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}
