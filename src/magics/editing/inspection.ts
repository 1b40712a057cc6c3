import { builtins } from "../../language/program/builtins.js";
import { InputError } from "../../language/text/diagnostics.js";
import { formatCommand } from "../../language/overture/format.js";
import { parseVariables } from "../../language/program/fragments.js";
import { type Protocol, assignmentOf } from "../../language/overture/protocol.js";
import type { Source } from "../../language/text/source.js";
import { Interrupted } from "../../system/control.js";
import { code, listing, paragraph, view } from "../../visualize/document.js";
import type { Shown } from "../../visualize/view.js";
import { helpPage } from "../../visualize/views/help.js";
import { helpOf } from "../help-of.js";
import { findMagic } from "../lookup.js";
import type { Notebook } from "../magic.js";
import { protocolOf } from "./protocol-of.js";
import { lastWord, lineAfter, lineBefore, openBrackets, skeletonOf, sourceOf, statementAt } from "./text.js";

const inputKinds: Record<string, string> = { secret: "a secret", random: "a uniformly random value" };

function variableAt(source: Source, cursor: number): string | undefined {
  const before = lineBefore(source, cursor);
  const variables = (before + lineAfter(source, cursor)).matchAll(
    /\b(?:(?:[smrp]|out)\["[^"]*"\](?:@\d+)?|out@\d+)/g,
  );
  return [...variables].find(
    ({ 0: text, index }) => index <= before.length && before.length <= index + text.length,
  )?.[0];
}

function describeVariable(protocol: Protocol, text: string): Shown {
  const [variable] = parseVariables(protocol, text);
  const assignment = assignmentOf(protocol, variable);
  if (assignment)
    return view(
      paragraph("In ", code(protocol.name), ":"),
      listing(formatCommand(protocol, assignment, 1000)),
    );
  const role = inputKinds[protocol.variables.kinds[variable]] ?? "given by preprocessing";
  return view(paragraph(code(text), " is an input of ", code(protocol.name), `: ${role}.`));
}

/** The word at the cursor, then the functions whose arguments it is in, innermost first. */
function namesAt(source: Source, start: number, cursor: number): string[] {
  const before = skeletonOf(source.text.slice(start, cursor));
  const calls = openBrackets(before)
    .slice(-20)
    .filter((offset) => before[offset] === "(");
  const word = lastWord(before) + /^[\p{L}\p{N}_]*/u.exec(lineAfter(source, cursor))![0];
  return [word, ...calls.reverse().map((offset) => lastWord(before.slice(0, offset)))];
}

async function describe(notebook: Notebook, source: Source, cursor: number): Promise<Shown | undefined> {
  const { workspace, host, magics } = notebook;
  const statement = statementAt(source, cursor);
  const magic = statement && findMagic(magics, statement.name.text);
  if (!magic) return undefined;
  const inBody = cursor > statement.end;
  const variable = !inBody && variableAt(source, cursor);
  const protocol = variable && protocolOf(host, statement);
  if (protocol) return describeVariable(protocol, variable);

  const onFlag = statement.options.some(({ flag }) => flag.start <= cursor && cursor <= flag.end);
  for (const name of onFlag || cursor <= statement.name.end
    ? []
    : namesAt(source, statement.name.end, cursor)) {
    const constant = host.program.functions.get(name)?.constant;
    if (constant) return view(listing(`const ${name} = ${constant.value}`));
    if (host.program.functions.has(name)) return workspace.signature(name);
    const builtin = builtins.get(name);
    if (builtin)
      return view(listing(`${name}(${builtin.parameters.join(", ")})`), paragraph(builtin.summary));
  }
  return inBody ? undefined : helpPage(helpOf(magic));
}

/** What is known of the function, variable or magic at the cursor. */
export async function inspect(notebook: Notebook, code: string, cursor: number): Promise<Shown | undefined> {
  try {
    return await describe(notebook, sourceOf(code), cursor);
  } catch (thrown) {
    if (thrown instanceof InputError || thrown instanceof Interrupted) return undefined;
    throw thrown;
  }
}
