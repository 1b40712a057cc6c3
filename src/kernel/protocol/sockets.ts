import { Router, XPublisher, context } from "zeromq";
import type { Connection } from "./connection-file.js";
import { type Message, type Request, Wire } from "./wire.js";

export type RequestChannel = "shell" | "control";

/** By default ZeroMQ drops what a slow client has not yet read, an `idle` as readily as any other message. */
const socketOptions = { linger: 500, sendHighWaterMark: 0 };
/** How many broadcasts are kept until the first client subscribes. */
const mostHeld = 1000;
/** The first byte of a subscription, as against a cancellation. */
const subscribes = 1;

/** The kernel's five sockets. */
export class Sockets {
  private readonly wire: Wire;
  private readonly all = {
    shell: new Router({ ...socketOptions, handover: true }),
    control: new Router({ ...socketOptions, handover: true }),
    stdin: new Router(socketOptions),
    hb: new Router(socketOptions),
    iopub: new XPublisher({ ...socketOptions, verbosity: "allSubs" }),
  };
  /** A socket takes one send at a time. One queue for all also keeps a reply behind its cell's output. */
  private sending = Promise.resolve();
  private held: Buffer[][] | undefined = [];

  private constructor(connection: Connection) {
    this.wire = new Wire(connection);
  }

  static async open(connection: Connection): Promise<Sockets> {
    context.blocky = false;
    const sockets = new Sockets(connection);
    for (const [channel, address] of Object.entries(connection.addresses)) {
      const socket = sockets.all[channel as keyof Connection["addresses"]];
      socket.ipv6 = /:.*:.*:/.test(address);
      await socket.bind(address).catch(({ message }: Error) => {
        throw new Error(`${address}: ${message}.`);
      });
    }
    void sockets.echoHeartbeats();
    void sockets.greetSubscribers();
    return sockets;
  }

  async *requests(channel: RequestChannel): AsyncGenerator<Request> {
    for await (const frames of this.all[channel]) {
      const request = this.wire.decode(frames);
      if (typeof request === "string") console.error(`The Prelude kernel dropped a message: ${request}.`);
      else yield request;
    }
  }

  reply(channel: RequestChannel, request: Request, message: Message): void {
    this.send(this.all[channel], [...request.identities, ...this.wire.encode(message, request)]);
  }

  broadcast(message: Message, parent?: Request): void {
    const frames = [Buffer.from(message.type), ...this.wire.encode(message, parent)];
    if (!this.held) this.send(this.all.iopub, frames);
    else if (this.held.push(frames) > mostHeld) this.held.shift();
  }

  async close(): Promise<void> {
    await this.sending;
    for (const socket of Object.values(this.all)) socket.close();
  }

  private send(socket: Router | XPublisher, frames: Buffer[]): void {
    this.sending = this.sending
      .then(() => (socket.closed ? undefined : socket.send(frames)))
      .catch(({ message }: Error) => console.error(`The Prelude kernel could not send: ${message}.`));
  }

  private async echoHeartbeats(): Promise<void> {
    for await (const frames of this.all.hb) this.send(this.all.hb, frames);
  }

  /** A client may send its first request before its subscription arrives, and would wait for ever for the `idle`. */
  private async greetSubscribers(): Promise<void> {
    for await (const [event] of this.all.iopub) {
      if (event[0] !== subscribes) continue;
      const topic = event.subarray(1);
      const welcome = this.wire.encode({
        type: "iopub_welcome",
        content: { subscription: topic.toString() },
      });
      for (const frames of [[topic, ...welcome], ...(this.held ?? [])]) this.send(this.all.iopub, frames);
      this.held = undefined;
    }
  }
}
