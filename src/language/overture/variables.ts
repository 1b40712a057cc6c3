import { limits } from "../text/limits.js";

/** An index into a protocol's `Variables`. */
export type Variable = number;

/**
 * A client's number. In a function expanded on fresh arguments, a negative one other than `noClient` stands for a
 * parameter.
 */
export type Client = number;

/** The owner of a reveal. */
export const noClient: Client = -1;

/** `trusted`, which is in no coalition. No number that users may write is so large, and it sorts last. */
export const trustedClient: Client = limits.clientNumber + 1;

/** `3`, or `trusted`. */
export function clientName(client: Client): string {
  return client === trustedClient ? "trusted" : String(client);
}

/**
 * A `parameter` is a field-expression parameter at one client. It occurs only on fresh arguments. A `coin` is an
 * ideal's own random value, which no run of the protocol has.
 */
export type VariableKind = "secret" | "random" | "message" | "reveal" | "output" | "parameter" | "coin";

/** Brackets a parameter inside a name. Source text cannot hold it, so fresh names collide with no user's. */
export const parameterMark = "\0";

/** The name of `out@i`, which differs from `out[""]@i`. */
export const unnamed = "\x01";

const letters = { secret: "s", random: "r", message: "m", reveal: "p", output: "out", coin: "r" };

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** A name as source text: `"x"`, or `z ++ "s"` on fresh arguments. */
export function formatName(name: string): string {
  if (!/["\\\0]/.test(name)) return `"${name}"`;
  const parts = name.split(parameterMark).map((part, index) => (index % 2 ? part : part && quote(part)));
  return parts.filter(Boolean).join(" ++ ") || '""';
}

/** Interns a protocol's variables as the integers from 0, in order of first mention. */
export class Variables {
  readonly kinds: VariableKind[] = [];
  readonly names: string[] = [];
  readonly owners: Client[] = [];
  private readonly latestWithName = new Map<string, Variable>();
  private readonly previousWithName: Variable[] = [];
  private readonly clientParameters: string[] = [];

  get count(): number {
    return this.kinds.length;
  }

  find(kind: VariableKind, name: string, owner: Client): Variable | undefined {
    const found = this.search(this.latestWithName.get(name) ?? -1, kind, owner);
    return found < 0 ? undefined : found;
  }

  intern(kind: VariableKind, name: string, owner: Client): Variable {
    const latest = this.latestWithName.get(name) ?? -1;
    const found = this.search(latest, kind, owner);
    if (found >= 0) return found;
    this.latestWithName.set(name, this.count);
    this.previousWithName.push(latest);
    // Equal names share one string.
    this.names.push(latest < 0 ? name : this.names[latest]);
    this.owners.push(owner);
    return this.kinds.push(kind) - 1;
  }

  /** The fresh client that stands for the parameter at `path`. */
  clientParameter(path: string): Client {
    const known = this.clientParameters.indexOf(path);
    return -2 - (known >= 0 ? known : this.clientParameters.push(path) - 1);
  }

  formatClient(client: Client): string {
    return client >= 0 ? clientName(client) : this.clientParameters[-2 - client];
  }

  /** `m["x"]`, as its owner writes it. */
  formatLocal(variable: Variable): string {
    const [kind, name] = [this.kinds[variable], this.names[variable]];
    if (kind === "parameter") return formatName(name);
    return name === unnamed ? letters[kind] : `${letters[kind]}[${formatName(name)}]`;
  }

  /** `m["x"]@1`, `p["w"]` or `out@1`. */
  format(variable: Variable): string {
    const owner = this.owners[variable];
    return this.formatLocal(variable) + (owner === noClient ? "" : `@${this.formatClient(owner)}`);
  }

  private search(latest: Variable, kind: VariableKind, owner: Client): Variable {
    let variable = latest;
    while (variable >= 0 && (this.kinds[variable] !== kind || this.owners[variable] !== owner)) {
      variable = this.previousWithName[variable];
    }
    return variable;
  }
}
