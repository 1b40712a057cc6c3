import { setTimeout as sleep } from "node:timers/promises";
import type { Interpreter } from "../interpreter/interpreter.js";
import { plainError } from "../outputs.js";
import { Handlers, type Reply } from "./handlers.js";
import type { RequestChannel, Sockets } from "./sockets.js";
import type { Message, Request } from "./wire.js";

/** A cell can fail before the rest of Run All has arrived. */
const stragglerMilliseconds = 50;
/** All that the control channel takes. Nothing here waits for a cell. */
const controlRequests = ["kernel_info_request", "interrupt_request", "shutdown_request"];

/** Gives every request its `busy`, its reply and its `idle`, whatever its handler does. */
export class Dispatcher {
  private readonly handlers: Handlers;
  private received = 0;
  /** Cells up to this place in the queue were waiting behind one that failed. */
  private abortedThrough = 0;

  constructor(
    private readonly sockets: Sockets,
    interpreter: Interpreter,
    private readonly shutDown: () => void,
  ) {
    this.handlers = new Handlers(interpreter);
  }

  serve(): void {
    this.sockets.broadcast({ type: "status", content: { execution_state: "starting" } });
    void this.serveShell();
    void this.serveControl();
  }

  private async serveShell(): Promise<void> {
    let queue = Promise.resolve();
    for await (const request of this.sockets.requests("shell")) {
      const place = ++this.received;
      queue = queue.then(() => this.dispatch("shell", request, place <= this.abortedThrough));
    }
  }

  private async serveControl(): Promise<void> {
    for await (const request of this.sockets.requests("control")) {
      await this.dispatch("control", request, false);
    }
  }

  private async dispatch(channel: RequestChannel, request: Request, isAborted: boolean): Promise<void> {
    const type = request.header.msg_type;
    const broadcast = (message: Message): void => this.sockets.broadcast(message, request);
    broadcast({ type: "status", content: { execution_state: "busy" } });
    let reply: Reply | undefined;
    try {
      if (channel === "control" && !controlRequests.includes(type)) {
        throw new Error(`The control channel does not take ${type}.`);
      }
      const skips = isAborted && type === "execute_request";
      reply = skips ? this.handlers.aborted() : await this.handlers.handle(request, broadcast);
    } catch (thrown) {
      const cause = thrown instanceof Error ? thrown.message : String(thrown);
      reply = { content: { status: "error", ...plainError("KernelError", cause) } };
    }
    if (reply?.abortsQueue) {
      await sleep(stragglerMilliseconds);
      this.abortedThrough = this.received;
    }
    if (reply && type.endsWith("_request")) {
      this.sockets.reply(channel, request, { type: type.replace(/request$/, "reply"), ...reply });
    }
    broadcast({ type: "status", content: { execution_state: "idle" } });
    if (type === "shutdown_request") this.shutDown();
  }
}
