import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { KernelClient, kernelMain } from "../support/kernel-client.js";
import { until } from "../support/waiting.js";

let kernel;
test.before(async () => (kernel = await KernelClient.start()));
test.after(() => kernel.stop());

test("kernel_info is answered on the shell and the control channel, between busy and idle", async () => {
  for (const channel of ["shell", "control"]) {
    const { reply, broadcasts } = await kernel.request("kernel_info_request", {}, { channel });
    assert.is(reply.implementation, "prelude-kernel");
    assert.is(reply.language_info.name, "typescript");
    assert.equal(
      broadcasts.map(({ content }) => content.execution_state),
      ["busy", "idle"],
    );
  }
});

test("a cell's messages come in order, with one execution count", async () => {
  const { reply, types, broadcasts } = await kernel.execute("console.log('a'); console.error('b'); 6 * 7");
  assert.equal(types, ["status", "execute_input", "stream", "stream", "execute_result", "status"]);
  assert.equal(broadcasts[2].content, { name: "stdout", text: "a\n" });
  assert.equal(broadcasts[3].content, { name: "stderr", text: "b\n" });
  assert.equal(broadcasts[4].content.data, { "text/plain": "42" });
  for (const index of [1, 4]) assert.is(broadcasts[index].content.execution_count, reply.execution_count);
});

test("a silent cell runs, but shows nothing and is not counted", async () => {
  const before = await kernel.execute("let quiet = 1");
  const silent = await kernel.execute("quiet = 2; console.log('x'); 3", { silent: true });
  assert.equal(silent.types, ["status", "status"]);
  assert.is(silent.reply.execution_count, before.reply.execution_count);
  assert.is((await kernel.execute("quiet")).text, "2");
});

test("user expressions are evaluated after the cell, each on its own", async () => {
  const { reply } = await kernel.execute("const seven = 7", {
    user_expressions: { good: "seven + 1", bad: "nowhere" },
  });
  assert.equal(reply.user_expressions.good, { status: "ok", data: { "text/plain": "8" }, metadata: {} });
  assert.is(reply.user_expressions.bad.status, "error");
});

test("an error aborts the cells that wait behind it, and no later one", async () => {
  const ids = ["await new Promise((go) => setTimeout(go, 500)); throw new Error('no')", "1", "%field"].map(
    (code) => kernel.submit(code),
  );
  const results = await Promise.all(ids.map((id) => kernel.finished(id)));
  assert.equal(
    results.map(({ reply }) => reply.status),
    ["error", "aborted", "aborted"],
  );
  assert.equal(results[1].types, ["status", "status"]);
  assert.is((await kernel.execute("2")).text, "2");
});

test("with stop_on_error off, the queue goes on", async () => {
  kernel.submit("throw new Error('no')", { stop_on_error: false });
  assert.is((await kernel.execute("3")).text, "3");
});

test("a syntax error is an error of its cell, in TypeScript and in Prelude", async () => {
  for (const code of ["const = ;", "%%prelude\nmain( {"]) {
    const { reply, types, text } = await kernel.execute(code);
    assert.is(reply.status, "error");
    assert.ok(types.includes("error"));
    assert.match(text, /--> In \[\d+\]:\d+:\d+/);
    assert.is((await kernel.execute("4")).text, "4");
  }
});

test("in Run All, each output goes to its own cell, before that cell's idle", async () => {
  const numbers = [0, 1, 2, 3, 4, 5];
  const ids = numbers.map((number) => kernel.submit(`process.stdout.write("cell ${number}"); undefined`));
  await kernel.execute("await new Promise((go) => setTimeout(go, 200))");
  for (const number of numbers) {
    const { text, broadcasts } = await kernel.finished(ids[number]);
    assert.is(text, `cell ${number}`);
    assert.is(broadcasts.at(-1).content.execution_state, "idle");
  }
});

test("a timer prints under the cell that set it, not the one that is running", async () => {
  await kernel.execute("let isSecondRunning = false, hasPrinted = false");
  const first = kernel.submit(`const timer = setInterval(() => {
    if (isSecondRunning) { console.log("late"); hasPrinted = true; clearInterval(timer); }
  }, 5)`);
  const second = await kernel.execute(
    "isSecondRunning = true; while (!hasPrinted) await new Promise((go) => setTimeout(go, 5))",
  );
  assert.is(second.text, "");
  assert.is((await kernel.sees(first, "stream")).content.text, "late\n");
});

test("10,000 printed lines all arrive, in order, in few messages", async () => {
  const { text, types } = await kernel.execute("for (let i = 0; i < 10000; i++) console.log(i)");
  assert.is(text, Array.from({ length: 10000 }, (_, i) => `${i}\n`).join(""));
  assert.ok(types.length < 1000, `${types.length} messages`);
});

test("5,000 changes of stream all arrive", async () => {
  const { types } = await kernel.execute(
    "for (let i = 0; i < 2500; i++) { console.log(i); console.error(i) }",
  );
  assert.is(types.filter((type) => type === "stream").length, 5000);
});

test("half a surrogate pair is replaced, and a written escape is kept", async () => {
  assert.is((await kernel.execute(String.raw`console.log("😀"[0], "\\ud83d")`)).text, "\ufffd \\ud83d\n");
});

test("cursor positions count code points", async () => {
  const code = 'const faces = "😀😀😀"; Math.flo + 1';
  const cursor = [...code].length - " + 1".length;
  const { reply } = await kernel.request("complete_request", { code, cursor_pos: cursor });
  assert.equal([reply.matches, reply.cursor_start, reply.cursor_end], [["floor"], cursor - 3, cursor]);

  const lines = '%run f("😀😀")\n%fie';
  const completed = await kernel.request("complete_request", { code: lines, cursor_pos: [...lines].length });
  const { matches, cursor_start: start } = completed.reply;
  assert.is([...lines].slice(0, start).join("") + matches[0], `${lines}ld`);
});

test("history gives the tail, a range and a search", async () => {
  const { reply } = await kernel.execute("'needle'");
  const line = reply.execution_count;
  await kernel.execute("'unstored'", { store_history: false });
  for (const query of [
    { hist_access_type: "tail", n: 1 },
    { hist_access_type: "range", start: line, stop: line + 1 },
    { hist_access_type: "search", pattern: "?nee*" },
  ]) {
    assert.equal((await kernel.request("history_request", query)).reply.history, [[1, line, "'needle'"]]);
  }
});

test("there are no comms, and one that is opened is closed", async () => {
  assert.equal((await kernel.request("comm_info_request")).reply, { status: "ok", comms: {} });
  const id = kernel.send("comm_open", { comm_id: "c", target_name: "jupyter.widget" });
  assert.is((await kernel.sees(id, "comm_close")).content.comm_id, "c");
});

test("an unknown or malformed request gets an error and an idle", async () => {
  for (const [type, content, options] of [
    ["levitate_request", {}],
    ["execute_request", { code: 7 }],
    ["complete_request", null],
    ["execute_request", { code: "1" }, { channel: "control" }],
  ]) {
    assert.is((await kernel.request(type, content, options)).reply.status, "error");
  }
});

test("a message with a bad signature, sent twice, or cut short is dropped, and no secret is logged", async () => {
  await kernel.execute("let runs = 0");
  const forged = kernel.frames("execute_request", { code: "runs += 100" }, { key: "wrong", id: "forged" });
  const honest = kernel.frames("execute_request", { code: "runs += 1" });
  for (const frames of [forged, forged.with(1, ""), honest, honest, honest.slice(0, 3), ["noise"]]) {
    kernel.sendFrames(frames);
  }
  assert.is((await kernel.execute("runs")).text, "1");
  assert.not.ok(kernel.messages.some(({ parent }) => parent === "forged"));
  await until(() => kernel.log.match(/dropped/g)?.length === 5);
  for (const secret of [kernel.key, forged[1], honest[1]]) assert.not.match(kernel.log, secret);
});

test("a client that subscribes after its first reply still sees the idle", async () => {
  const late = await KernelClient.start({ subscribes: false });
  try {
    const id = late.send("kernel_info_request");
    await late.replyTo(id);
    late.subscribe();
    assert.equal((await late.finished(id)).types, ["status", "status"]);
  } finally {
    await late.stop();
  }
});

test("a bad connection file is refused without showing its key", () => {
  const file = join(kernel.folder, "broken.json");
  for (const [text, cause] of [
    ['{"key": topsecret}', /not JSON/],
    ['{"key": "topsecret"}', /no shell_port/],
    [JSON.stringify({ key: "topsecret", ...kernel.ports }), /in use/],
  ]) {
    writeFileSync(file, text);
    const { status, stderr } = spawnSync(process.execPath, [kernelMain, file], { encoding: "utf8" });
    assert.is(status, 2);
    assert.match(stderr, cause);
    assert.not.match(stderr, "topsecret");
  }
});

test.run();
