import type { DeclaredType } from "../parsing/syntax.js";
import { didYouMean } from "../text/suggest.js";
import type { Known } from "./known.js";
import { type Site, refuseAt } from "./sites.js";
import { sortNames } from "./sorts.js";

export type Use = "name" | "client" | "term" | "constraint" | "vector" | "record";

export const useNames: Record<Use, string> = {
  ...sortNames,
  name: "a name",
  client: "a client",
  record: "a record",
};

/** A number can serve as all of these at once. */
const numberUses: readonly Use[] = ["name", "client", "term"];

const declaredUses = {
  string: ["name"],
  cid: ["client"],
  number: ["name", "term"],
  field: ["term"],
} as const;

/** What an earlier expansion of a function found out, by the paths of its parameters. */
export interface Settled {
  /** The arguments on which its shape depends. */
  readonly values?: ReadonlyMap<string, Known>;
  /** Those that are the same at every client. */
  readonly uniform?: ReadonlySet<string>;
}

/** A fresh argument, or a field of one. Its uses decide its type. */
export class Parameter {
  readonly kind = "parameter";
  readonly uses: Use[] = [];
  readonly fields = new Map<string, Parameter>();
  /** If it is not left fresh. */
  readonly value: Known | undefined;
  readonly isUniform: boolean;
  private shapes = false;

  /** `path` is `x`, or `x.field`. */
  constructor(
    readonly path: string,
    private readonly declared?: DeclaredType,
    private readonly settled?: Settled,
  ) {
    this.value = settled?.values?.get(path);
    this.isUniform = settled?.uniform?.has(path) ?? false;
    if (declared === undefined) return;
    if (typeof declared === "string") this.uses.push(...declaredUses[declared]);
    else {
      this.uses.push("record");
      for (const [name, type] of declared)
        this.fields.set(name, new Parameter(`${path}.${name}`, type, settled));
    }
  }

  use(use: Use, site: Site): void {
    if (this.uses.includes(use)) return;
    const [first] = this.uses;
    const mayBeNumber = this.declared === undefined || this.declared === "cid" || this.declared === "number";
    if (first && !(mayBeNumber && numberUses.includes(first) && numberUses.includes(use))) {
      const how = this.declared === undefined ? "used elsewhere" : "declared";
      refuseAt(
        site,
        "wrong-kind",
        `Expected ${useNames[use]}, but ${this.path} is ${how} as ${useNames[first]}.`,
      );
    }
    this.uses.push(use);
  }

  /** The function's shape depends on it. */
  useValue(site: Site): void {
    this.use("term", site);
    this.shapes = true;
  }

  /** Only a number is both a term, and a name or a client. */
  get isNumber(): boolean {
    return this.uses.includes("client") || this.uses.includes("name");
  }

  field(name: string, site: Site): Parameter {
    this.use("record", site);
    let field = this.fields.get(name);
    if (!field) {
      if (this.declared) {
        refuseAt(
          site,
          "unknown-field",
          `${this.path} has no field ${name}.`,
          didYouMean(name, this.fields.keys()),
        );
      }
      this.fields.set(name, (field = new Parameter(`${this.path}.${name}`, undefined, this.settled)));
    }
    return field;
  }

  /** It and its fields, at any depth. */
  withFields(): Parameter[] {
    return [this, ...[...this.fields.values()].flatMap((field) => field.withFields())];
  }

  get type(): string {
    const [first] = this.uses;
    if (first === "record") {
      return `{${[...this.fields].map(([name, field]) => `${name}: ${field.type}`).join("; ")}}`;
    }
    if (this.uses.includes("client")) return "cid";
    if (this.uses.length > 1 || this.shapes || this.value !== undefined) return "number";
    return first === "name" ? "string" : first === "term" ? "field" : (first ?? "any");
  }
}

export function typesOf(parameters: readonly Parameter[]): { name: string; type: string }[] {
  return parameters.map(({ path, type }) => ({ name: path, type }));
}
