import { libraryNames } from "../../language/text/library.js";
import { clientsOf } from "../../language/overture/protocol.js";
import type { Source } from "../../language/text/source.js";
import { flagOf } from "../../workspace/options/option-parser.js";
import { declarationOf, withOperandFirst } from "../invocation.js";
import { findMagic } from "../lookup.js";
import { type Magic, type Notebook, optionsOf, takesVariables } from "../magic.js";
import type { Completions } from "../session.js";
import type { Statement, WrittenOption } from "../splitter.js";
import { filesFor } from "./files.js";
import { matching, noMatches, typed } from "./matches.js";
import { protocolOf } from "./protocol-of.js";
import { type SourceContext, completeBody, completeFragment } from "./source-completion.js";
import { lastWord, lineAfter, lineBefore, skeletonOf, sourceOf, statementAt } from "./text.js";

/** The cursor is on this magic's line. */
interface LineContext {
  notebook: Notebook;
  magic: Magic;
  statement: Statement;
  cursor: number;
}

function sourceContext(
  { host }: Notebook,
  { text }: Source,
  start: number,
  cursor: number,
  end: number,
): SourceContext {
  return { program: host.program, before: text.slice(start, cursor), after: text.slice(cursor, end), cursor };
}

function completeFlag({ magic, statement, cursor }: LineContext, written: string): Completions {
  const used = new Set(
    statement.options.filter(({ flag }) => flag.end !== cursor).map(({ flag }) => flag.text),
  );
  const flags = Object.entries(optionsOf(magic))
    .filter(([key, { repeatable }]) => repeatable || !used.has(flagOf(key)))
    .map(([key]) => flagOf(key));
  return matching(written, cursor, [typed("keyword", flags)]);
}

function completeValue(line: LineContext, written: WrittenOption): Completions {
  const { notebook, magic, statement, cursor } = line;
  const option = declarationOf(optionsOf(magic), written);
  if (!option) return noMatches(cursor);
  if (!option.placeholder) return completeFlag(line, "");
  const context = sourceContext(notebook, statement.source, written.flag.end + 1, cursor, statement.end);
  const word = /(?<![\w-])[\w-]*$/.exec(context.before.slice(-100))![0];
  const choices = matching(word, cursor, [typed("value", option.choices ?? [])]);
  const takesClients = written.flag.text === "--corrupt";
  if (!takesClients && !takesVariables(option.placeholder)) return choices;
  if (choices.matches.length > 0 && context.before.trim() === word) return choices;

  const protocol = protocolOf(notebook.host, withOperandFirst(statement, optionsOf(magic)));
  if (!takesClients) return completeFragment(context, protocol, written.flag.text === "--tamper");
  return matching(word, cursor, [typed("value", protocol ? clientsOf(protocol).map(String) : [])]);
}

function completeOperand({ notebook, magic, statement, cursor }: LineContext): Completions {
  const { host, magics } = notebook;
  const context = sourceContext(notebook, statement.source, statement.name.end, cursor, statement.end);
  const written = context.before.trimStart();
  const functions = [...host.program.functions.values()];
  const names = (chosen: typeof functions): ReturnType<typeof typed> =>
    typed(
      "function",
      chosen.map(({ name }) => name),
    );
  const path = written.replace(/^["']/, "");
  switch (magic.operand.kind) {
    case "call":
      if (written !== lastWord(written)) {
        const hasConstraint = /\|=|⊨/.test(skeletonOf(written));
        return completeFragment(context, hasConstraint ? protocolOf(host, statement) : undefined, true);
      }
      return matching(written, cursor, [names(functions.filter(({ kind }) => kind === "command"))]);
    case "constant": {
      const constants = functions.filter(({ definition }) => definition.isConstant);
      return matching(lastWord(written), cursor, [
        typed(
          "constant",
          constants.map(({ name }) => name),
        ),
      ]);
    }
    case "function":
      return matching(lastWord(written), cursor, [names(functions)]);
    case "import":
      return matching(path, cursor, [
        typed("module", libraryNames()),
        filesFor(path).filter(({ text }) => /(?:\/|\.prelude)$/.test(text)),
      ]);
    case "file":
      return matching(path, cursor, [filesFor(path)]);
    case "magic":
      return matching(written.replace(/^%+/, ""), cursor, [
        typed(
          "magic",
          magics.map(({ name }) => name.replace(/^%+/, "")),
        ),
      ]);
    case "word":
      return matching(written, cursor, [typed("value", magic.operand.choices ?? [])]);
  }
}

function completeName({ magics }: Notebook, written: string, cursor: number, end: number): Completions {
  const start = written.startsWith("%%") ? written : written.replace("%", "");
  const names = magics
    .map(({ name }) => name)
    .filter((name) => name.startsWith(start) || name.replace(/^%+/, "").startsWith(start));
  return { start: cursor - written.length, end, matches: [...typed("magic", names)] };
}

/** `cursor` counts UTF-16 units. */
export function complete(notebook: Notebook, code: string, cursor: number): Completions {
  const source = sourceOf(code);
  const before = lineBefore(source, cursor);
  const name = /^\s*(%+[a-z]*)$/.exec(before)?.[1];
  if (name)
    return completeName(
      notebook,
      name,
      cursor,
      cursor + /^[a-z]*/.exec(lineAfter(source, cursor))![0].length,
    );
  const statement = statementAt(source, cursor);
  const magic = statement && findMagic(notebook.magics, statement.name.text);
  if (!magic || cursor <= statement.name.end) return noMatches(cursor);
  const { body } = statement;
  if (body && cursor > statement.end)
    return completeBody(sourceContext(notebook, source, body.start, cursor, body.end));

  const line = { notebook, magic, statement, cursor };
  const flag = /(?<=\s)(?:--[a-z-]*|-)$/.exec(skeletonOf(before))?.[0];
  if (flag) return completeFlag(line, flag);
  const option = statement.options.findLast((written) => written.flag.end < cursor);
  return option ? completeValue(line, option) : completeOperand(line);
}
