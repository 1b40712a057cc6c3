import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { InputError } from "../../dist/language/text/diagnostics.js";
import { createSession } from "../../dist/magics/create-session.js";
import { unattended } from "../../dist/system/control.js";

/** A session as the kernel drives it, without Jupyter. */
function openNotebook() {
  const session = createSession();
  let count = 0;
  /** Every out-of-date mark that was put on or taken off. */
  const updates = [];
  function cellOf(code, more, displays) {
    return {
      code,
      count: ++count,
      control: unattended,
      publish: (display) => displays.push(display),
      outdate: (id, reason) => updates.push({ id, reason }),
      ...more,
    };
  }
  const textOf = (displays) => displays.map(({ data }) => data["text/plain"]).join("\n");

  /** Gives the displays, their text, and the diagnostics if the cell was refused. */
  async function attempt(code, more = {}) {
    const displays = [];
    try {
      await session.execute(cellOf(code, more, displays));
      return { displays, text: textOf(displays), errors: [] };
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      return { displays, text: textOf(displays), errors: thrown.diagnostics, message: thrown.message };
    }
  }

  return {
    session,
    attempt,
    updates,
    /** Why the display is now marked, if it is. */
    markOf: ({ id }) => updates.findLast((update) => update.id === id)?.reason,
    async run(code, more) {
      const outcome = await attempt(code, more);
      assert.is(outcome.message, undefined, `${code}\n\n${outcome.message}`);
      return outcome;
    },
    /** The first error, with the text that it underlines. */
    async refusal(code, more) {
      const [first] = (await attempt(code, more)).errors;
      assert.ok(first, `this was accepted: ${code}`);
      const { text = "", start = 0, length = 0 } = first.excerpt ?? {};
      return { ...first, underlined: [...text].slice(start, start + length).join("") };
    },
    /** Runs `work` as a TypeScript cell would. */
    async script(work, more = {}) {
      const displays = [];
      await session.beginScript(cellOf("", more, displays));
      let succeeded = false;
      try {
        await work(session.global);
        succeeded = true;
      } finally {
        await session.endScript(succeeded);
      }
      return { displays, text: textOf(displays) };
    },
    async functions() {
      return (await session.global.codebase()).functions.map(({ name }) => name);
    },
  };
}

/** Gives each test of a uvu suite a new notebook, in an empty folder of its own. */
export function withNotebooks(test) {
  const home = process.cwd();
  test.before.each((context) => {
    context.folder = mkdtempSync(join(tmpdir(), "prelude-magics-"));
    process.chdir(context.folder);
    Object.assign(context, openNotebook());
  });
  test.after.each(async ({ session, folder }) => {
    await session.close();
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
}
