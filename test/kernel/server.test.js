import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { KernelAPI, KernelConnection, ServerConnection } from "@jupyterlab/services";
import { test as anyTest } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, hasJupyter, leakyCell, notebookOf, pictureCells, wordsIn } from "../support/jupyter.js";
import { needs } from "../support/needs.js";

const test = needs(hasJupyter, anyTest);
const sandbox = new Sandbox();
const save = (name, ...cells) =>
  writeFileSync(join(sandbox.folder, name), JSON.stringify(notebookOf(...cells)));
let lab, serverSettings, kernel;

anyTest.before(async () => {
  if (!hasJupyter) return;
  console.debug = () => {};
  lab = await sandbox.lab();
  const { baseUrl, token } = lab;
  serverSettings = ServerConnection.makeSettings({
    baseUrl,
    wsUrl: baseUrl.replace("http", "ws"),
    token,
    appendToken: true,
  });
  kernel = new KernelConnection({
    model: await KernelAPI.startNew({ name: "prelude" }, serverSettings),
    serverSettings,
  });
  await kernel.info;
});
anyTest.after(async () => {
  kernel?.dispose();
  await lab?.stop();
  sandbox.remove();
});

async function run(code, onPrint = () => {}) {
  const future = kernel.requestExecute({ code });
  let data;
  future.onIOPub = ({ content }) => {
    data = content.data ?? data;
    if (content.text) onPrint();
  };
  return { reply: (await future.done).content, data };
}

test("the server wants its token", async () => {
  assert.is((await fetch(`${lab.baseUrl}api/kernels`)).status, 403);
});

test("a %%prelude cell shows its verdict", async () => {
  const { data } = await run(leakyCell);
  assert.match(data["text/plain"], /holds/);
  assert.not.match(data["text/plain"], /fails|unproved/);
  assert.match(data["text/html"], "<table");
});

for (const [code, words] of pictureCells) {
  test(`${code} draws its picture`, async () => {
    const { data } = await run(code);
    const drawn = wordsIn(/<img[^>]* src="(data:image\/svg[^"]*)"/.exec(data["text/html"])[1]);
    for (const word of words) assert.match(drawn, word);
    assert.is(Buffer.from(data["image/png"], "base64").toString("latin1", 1, 4), "PNG");
    assert.not.ok(data["image/svg+xml"] ?? data["application/json"]);
  });
}

test("the server's interrupt keeps the codebase", async () => {
  const { reply } = await run("console.log('begun'); while (true) {}", () => kernel.interrupt());
  assert.is(reply.ename, "Interrupted");
  assert.is((await run("%type main")).reply.status, "ok");
});

test("execute --server gives the notebook and the page that Node alone gives, and ends its kernel", async () => {
  save("both.ipynb", leakyCell, ...pictureCells.map(([code]) => code), "console.log(1); 2");
  await sandbox.prelude(["execute", "both.ipynb", "--out", "local.ipynb", "--html", "local.html"]);
  const args = [
    "execute",
    "both.ipynb",
    "--out",
    "remote.ipynb",
    "--html",
    "remote.html",
    "--server",
    lab.baseUrl,
  ];
  const { status, output } = await sandbox.prelude(args, { JUPYTER_TOKEN: lab.token });
  assert.is(output, "Wrote remote.ipynb\nWrote remote.html\n");
  assert.is(status, 0);
  for (const type of ["ipynb", "html"]) {
    const [local, remote] = ["local", "remote"].map((name) =>
      readFileSync(join(sandbox.folder, `${name}.${type}`), "utf8"),
    );
    assert.ok(local === remote, `the ${type} files differ`);
  }
  assert.is((await KernelAPI.listRunning(serverSettings)).length, 1);
});

test("execute --server takes a browser's address, and reports a kernel that dies", async () => {
  save("dies.ipynb", 'process.kill(process.pid, "SIGKILL")');
  const { status, output } = await sandbox.prelude(["execute", "dies.ipynb", "--server", lab.address]);
  assert.is(status, 2);
  assert.match(output, "kernel-lost");
});

test("execute --server reports a wrong token without showing it, and a server that has stopped", async () => {
  const args = ["execute", "both.ipynb", "--server", lab.baseUrl];
  const refused = await sandbox.prelude(args, { JUPYTER_TOKEN: "mistaken" });
  assert.is(refused.status, 2);
  assert.match(refused.output, /server-refused[^]*JUPYTER_TOKEN/);
  assert.not.match(refused.output, "mistaken");

  kernel.dispose();
  assert.is((await lab.stop()).status, 0);
  assert.match((await sandbox.prelude(args)).output, "server-unreachable");
});

anyTest.run();
