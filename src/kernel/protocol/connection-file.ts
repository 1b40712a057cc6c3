import { getHashes } from "node:crypto";
import { readFileSync } from "node:fs";

const channels = ["shell", "control", "iopub", "stdin", "hb"] as const;

export interface Connection {
  addresses: Record<(typeof channels)[number], string>;
  /** If it is empty, messages are not signed. */
  key: string;
  hash: string;
}

function parse(path: string): Record<string, unknown> {
  const text = readFileSync(path, "utf8");
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    // The parser's message quotes the text, and so perhaps the key.
    throw new Error(`${path} is not JSON.`);
  }
}

export function readConnectionFile(path: string): Connection {
  const fields = parse(path);
  const { transport = "tcp", ip = "127.0.0.1", key, signature_scheme: scheme = "hmac-sha256" } = fields;
  if (typeof key !== "string") throw new Error(`${path} has no key.`);
  const hash = String(scheme).replace(/^hmac-/, "");
  if (key && !getHashes().includes(hash)) throw new Error(`The signature scheme ${scheme} is unknown.`);
  const addresses = channels.map((channel) => {
    const port = fields[`${channel}_port`];
    if (!Number.isInteger(port)) throw new Error(`${path} has no ${channel}_port.`);
    return [channel, `${transport}://${ip}${transport === "ipc" ? "-" : ":"}${port}`];
  });
  return { addresses: Object.fromEntries(addresses) as Connection["addresses"], key, hash };
}
