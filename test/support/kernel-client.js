// A bare Jupyter client over ZeroMQ, which shares no code with the kernel.
import { spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Dealer, Request, Subscriber } from "zeromq";
import { until } from "./waiting.js";

export const kernelMain = fileURLToPath(new URL("../../dist/kernel/main.js", import.meta.url));
const channels = ["shell", "control", "iopub", "stdin", "hb"];

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export class KernelClient {
  key = randomUUID();
  /** Every message from the kernel, each with its `channel` and the time it came. */
  messages = [];
  /** The kernel's own standard output and error. */
  log = "";
  folder = mkdtempSync(join(tmpdir(), "prelude kernel "));
  #sockets = {};
  #sending = Promise.resolve();

  static async start({
    argv = [process.execPath, kernelMain, "{connection_file}"],
    env,
    subscribes = true,
  } = {}) {
    const client = new KernelClient();
    const ports = await freePorts(channels.length);
    client.ports = Object.fromEntries(channels.map((channel, index) => [`${channel}_port`, ports[index]]));
    const file = join(client.folder, "connection.json");
    const connection = {
      transport: "tcp",
      ip: "127.0.0.1",
      signature_scheme: "hmac-sha256",
      key: client.key,
    };
    writeFileSync(file, JSON.stringify({ ...connection, ...client.ports }));

    const [program, ...args] = argv.map((word) => word.replace("{connection_file}", file));
    client.startedAt = performance.now();
    client.process = spawn(program, args, {
      cwd: client.folder,
      env: { ...(env ?? process.env), JPY_PARENT_PID: String(process.pid) },
    });
    client.exited = once(client.process, "exit");
    for (const pipe of [client.process.stdout, client.process.stderr])
      pipe.on("data", (text) => (client.log += text));
    for (const channel of ["shell", "control"])
      void client.#listen(channel, client.#connect(channel, Dealer));
    if (subscribes) client.subscribe();
    return client;
  }

  #connect(channel, Socket) {
    const socket = (this.#sockets[channel] = new Socket({ linger: 0, reconnectInterval: 10 }));
    socket.connect(`tcp://127.0.0.1:${this.ports[`${channel}_port`]}`);
    return socket;
  }

  async #listen(channel, socket) {
    for await (const frames of socket) {
      const [signature, ...parts] = frames.slice(
        frames.findIndex((frame) => String(frame) === "<IDS|MSG>") + 1,
      );
      if (String(signature) !== this.#sign(parts, this.key)) throw new Error("The kernel signed wrongly.");
      const [header, parent, metadata, content] = parts.map((part) => JSON.parse(part));
      const at = performance.now();
      this.messages.push({ channel, type: header.msg_type, parent: parent.msg_id, metadata, content, at });
    }
  }

  #sign(parts, key) {
    return parts.reduce((hmac, part) => hmac.update(part), createHmac("sha256", key)).digest("hex");
  }

  subscribe() {
    const socket = this.#connect("iopub", Subscriber);
    socket.subscribe();
    void this.#listen("iopub", socket);
  }

  sendFrames(frames, channel = "shell") {
    this.#sending = this.#sending.then(() => this.#sockets[channel].send(frames));
  }

  frames(type, content, { metadata = {}, key = this.key, id = randomUUID() } = {}) {
    const header = { msg_id: id, msg_type: type, session: "test", username: "test", version: "5.3" };
    const parts = [header, {}, metadata, content].map((part) => JSON.stringify(part));
    return ["<IDS|MSG>", this.#sign(parts, key), ...parts];
  }

  /** Gives the message's id. */
  send(type, content = {}, { channel, ...options } = {}) {
    const id = randomUUID();
    this.sendFrames(this.frames(type, content, { id, ...options }), channel);
    return id;
  }

  broadcasts(id) {
    return this.messages.filter(({ channel, parent }) => channel === "iopub" && parent === id);
  }

  replyTo(id) {
    return until(() => {
      const reply = this.messages.find(({ channel, parent }) => channel !== "iopub" && parent === id);
      if (!reply && this.hasExited) throw new Error(`The kernel ended without a reply.\n${this.log}`);
      return reply;
    }, "a reply");
  }

  get hasExited() {
    return this.process.exitCode !== null || this.process.signalCode !== null;
  }

  /** Waits for the reply and the `idle`. `text` is all the plain text that was broadcast. */
  async finished(id) {
    const { content: reply, metadata } = await this.replyTo(id);
    await until(() => this.broadcasts(id).some(({ content }) => content.execution_state === "idle"), "idle");
    const broadcasts = this.broadcasts(id);
    const texts = broadcasts.map(
      ({ content }) => content.text ?? content.data?.["text/plain"] ?? content.traceback?.join("\n"),
    );
    return { reply, metadata, broadcasts, types: broadcasts.map(({ type }) => type), text: texts.join("") };
  }

  request(type, content, options) {
    return this.finished(this.send(type, content, options));
  }

  submit(code, { metadata, ...content } = {}) {
    return this.send("execute_request", { code, ...content }, { metadata });
  }

  execute(code, options) {
    return this.finished(this.submit(code, options));
  }

  /** Waits until a cell has broadcast a message of this type. */
  sees(id, type) {
    return until(() => this.broadcasts(id).find((message) => message.type === type), `a ${type}`);
  }

  async heartbeat(text) {
    const socket = this.#sockets.hb ?? this.#connect("hb", Request);
    await socket.send(text);
    return String(await socket.receive());
  }

  async stop() {
    this.process.kill("SIGTERM");
    await this.exited;
    for (const socket of Object.values(this.#sockets)) socket.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
