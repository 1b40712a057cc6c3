import { packageVersion } from "../../system/version.js";
import { languageInfo } from "../identity.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { CellPublisher } from "./cell-publisher.js";
import { FrontEnds } from "./front-ends.js";
import { History } from "./history.js";
import { LiveDisplays } from "./live-displays.js";
import { type Fields, type Message, type Request, protocolVersion } from "./wire.js";

export interface Reply {
  content: object;
  metadata?: object;
  /** Whether the cells that wait behind this request are to be skipped. */
  abortsQueue?: boolean;
}

type Broadcast = (message: Message) => void;

function ok(fields: object = {}): Reply {
  return { content: { status: "ok", ...fields } };
}

function codeOf({ code }: Fields): string {
  if (typeof code !== "string") throw new Error("The request has no code.");
  return code;
}

/** Jupyter counts code points, and JavaScript counts UTF-16 units. */
function cursorOf(content: Fields): number {
  const end = typeof content.cursor_pos === "number" ? content.cursor_pos : undefined;
  return [...codeOf(content)].slice(0, end).join("").length;
}

function kernelInfo(): Reply {
  const version = packageVersion();
  return ok({
    protocol_version: protocolVersion,
    implementation: "prelude-kernel",
    implementation_version: version,
    language_info: languageInfo,
    banner: `Prelude ${version}. %help lists the magics; other cells are TypeScript.`,
    help_links: [],
    debugger: false,
  });
}

/** What each kind of request does. */
export class Handlers {
  private readonly history = new History();
  private readonly frontEnds = new FrontEnds();
  private readonly displays = new LiveDisplays();

  constructor(private readonly interpreter: Interpreter) {}

  async handle(request: Request, broadcast: Broadcast): Promise<Reply | undefined> {
    const { header, content } = request;
    this.frontEnds.notice(request);
    switch (header.msg_type) {
      case "kernel_info_request":
        return kernelInfo();
      case "execute_request":
        return this.execute(request, broadcast);
      case "complete_request":
        return this.complete(content);
      case "inspect_request": {
        const display = await this.interpreter.inspect(codeOf(content), cursorOf(content));
        return ok({ found: display !== undefined, data: {}, metadata: {}, ...display });
      }
      case "is_complete_request":
        return { content: await this.interpreter.isComplete(codeOf(content)) };
      case "history_request":
        return ok({ history: this.history.lookUp(content) });
      case "comm_info_request":
        return ok({ comms: {} });
      case "comm_open":
        broadcast({ type: "comm_close", content: { comm_id: content.comm_id, data: {} } });
        return undefined;
      case "interrupt_request":
        this.interpreter.interrupt();
        return ok();
      case "shutdown_request":
        return ok({ restart: content.restart === true });
      default:
        throw new Error(`This kernel does not take ${header.msg_type}.`);
    }
  }

  aborted(): Reply {
    return { content: { status: "aborted", execution_count: this.history.count } };
  }

  private async execute(request: Request, broadcast: Broadcast): Promise<Reply> {
    const { content, metadata } = request;
    const code = codeOf(content);
    const isSilent = content.silent === true;
    if (!isSilent && content.store_history !== false) this.history.add(code);
    const { count } = this.history;
    const show = isSilent ? () => {} : broadcast;
    show({ type: "execute_input", content: { code, execution_count: count } });

    const frontEnd = this.frontEnds.of(request);
    const id = frontEnd.cellId;
    if (id !== undefined) this.displays.forgetCell(id);
    const deletedCells = Array.isArray(metadata.deletedCells) ? metadata.deletedCells.map(String) : undefined;
    const publisher = new CellPublisher(show, frontEnd, this.displays);
    const asked = (metadata.prelude ?? {}) as Fields;
    const {
      error,
      provenance,
      strays = [],
    } = await this.interpreter.execute(
      {
        code,
        count,
        id,
        deletedCells,
        readOnly: asked.readOnly === true,
        createdFile: asked.createdFile === true,
      },
      publisher,
    );
    if (error) publisher.output({ output_type: "error", ...error });
    publisher.finish();

    const fields = error
      ? { status: "error", ...error }
      : { status: "ok", payload: [], user_expressions: await this.evaluateAll(content.user_expressions) };
    return {
      content: { ...fields, execution_count: count },
      metadata: { prelude: provenance, ...(strays.length > 0 && { strays }) },
      abortsQueue: error !== undefined && !isSilent && content.stop_on_error !== false,
    };
  }

  private async evaluateAll(expressions: unknown): Promise<Fields> {
    const values: [string, object][] = [];
    for (const [name, code] of Object.entries(expressions ?? {})) {
      let display = { data: {}, metadata: {} };
      const { error } = await this.interpreter.execute(
        { code: String(code), count: this.history.count },
        {
          output: (output) => {
            if ("data" in output) display = { data: output.data, metadata: output.metadata };
          },
          outdate: () => {},
          progress: () => {},
        },
      );
      values.push([name, error ? { status: "error", ...error } : { status: "ok", ...display }]);
    }
    return Object.fromEntries(values);
  }

  private async complete(content: Fields): Promise<Reply> {
    const code = codeOf(content);
    const { start, end, matches } = await this.interpreter.complete(code, cursorOf(content));
    const [from, to] = [start, end].map((offset) => [...code.slice(0, offset)].length);
    return ok({
      matches: matches.map(({ text }) => text),
      cursor_start: from,
      cursor_end: to,
      metadata: { _jupyter_types_experimental: matches.map((match) => ({ start: from, end: to, ...match })) },
    });
  }
}
