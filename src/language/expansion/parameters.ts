import type { DeclaredType } from "../parsing/syntax.js";
import { didYouMean } from "../text/suggest.js";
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

const declaredUses = { string: "name", cid: "client", field: "term" } as const;

/** A fresh argument, or a field of one. Its uses decide its type. */
export class Parameter {
  readonly kind = "parameter";
  readonly uses: Use[] = [];
  readonly fields = new Map<string, Parameter>();

  /** `path` is `x`, or `x.field`. */
  constructor(
    readonly path: string,
    private readonly declared?: DeclaredType,
  ) {
    if (declared === undefined) return;
    if (typeof declared === "string") this.uses.push(declaredUses[declared]);
    else {
      this.uses.push("record");
      for (const [name, type] of declared) this.fields.set(name, new Parameter(`${path}.${name}`, type));
    }
  }

  use(use: Use, site: Site): void {
    if (this.uses.includes(use)) return;
    const [first] = this.uses;
    const mayBeNumber = this.declared === undefined || this.declared === "cid";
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
      this.fields.set(name, (field = new Parameter(`${this.path}.${name}`)));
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
    if (this.uses.length > 1) return "number";
    return first === "name" ? "string" : first === "term" ? "field" : (first ?? "any");
  }
}
