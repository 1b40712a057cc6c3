import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import type { Connection } from "./connection-file.js";

export const protocolVersion = "5.3";

const delimiter = Buffer.from("<IDS|MSG>");
/** A message is accepted once. This many signatures are remembered, as in jupyter_client. */
const rememberedSignatures = 2 ** 16;

export type Fields = Record<string, unknown>;

export interface Request {
  /** The route back to the sender. */
  identities: Buffer[];
  header: Fields & { msg_type: string };
  metadata: Fields;
  content: Fields;
}

export interface Message {
  type: string;
  content: object;
  metadata?: object;
}

function parseFields(frame: Buffer): Fields | undefined {
  try {
    const value: unknown = JSON.parse(frame.toString());
    return typeof value === "object" && value !== null ? (value as Fields) : undefined;
  } catch {
    return undefined;
  }
}

/** Half a surrogate pair is legal in JavaScript, and breaks Python's encoders further on. */
function toJson(value: object): string {
  return JSON.stringify(value).replace(/\\\\|\\ud[89a-f]../g, (escape) =>
    escape === "\\\\" ? escape : "\ufffd",
  );
}

/** Jupyter's messages as signed ZeroMQ frames. */
export class Wire {
  private readonly session = randomUUID();
  private readonly seen = new Set<string>();

  constructor(private readonly connection: Connection) {}

  encode({ type, content, metadata = {} }: Message, parent?: Request): Buffer[] {
    const header = {
      msg_id: randomUUID(),
      session: this.session,
      username: "kernel",
      date: new Date().toISOString(),
      msg_type: type,
      version: protocolVersion,
    };
    const parts = [header, parent?.header ?? {}, metadata, content].map((part) => Buffer.from(toJson(part)));
    return [delimiter, this.sign(parts), ...parts];
  }

  /** Gives the request, or what is wrong with it. That never includes the signature. */
  decode(frames: Buffer[]): Request | string {
    const start = frames.findIndex((frame) => frame.equals(delimiter));
    if (start < 0 || frames.length < start + 6) return "it is incomplete";
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    if (this.connection.key) {
      const expected = this.sign(parts);
      if (signature.length !== expected.length || !timingSafeEqual(signature, expected)) {
        return "its signature is wrong";
      }
      if (!this.isNew(signature.toString())) return "it was sent before";
    }
    const [header, , metadata = {}, content = {}] = parts.map(parseFields);
    if (typeof header?.msg_type !== "string") return "it has no type";
    return { identities: frames.slice(0, start), header: header as Request["header"], metadata, content };
  }

  private sign(parts: Buffer[]): Buffer {
    if (!this.connection.key) return Buffer.alloc(0);
    const hmac = createHmac(this.connection.hash, this.connection.key);
    for (const part of parts) hmac.update(part);
    return Buffer.from(hmac.digest("hex"));
  }

  private isNew(signature: string): boolean {
    if (this.seen.has(signature)) return false;
    if (this.seen.size === rememberedSignatures) this.seen.delete(this.seen.values().next().value!);
    this.seen.add(signature);
    return true;
  }
}
