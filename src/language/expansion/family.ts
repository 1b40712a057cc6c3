import { InputError, asInputError, within } from "../text/diagnostics.js";
import { limits } from "../text/limits.js";
import { formatValue } from "../overture/protocol.js";
import type { Definition } from "../parsing/syntax.js";
import { refuseTotal } from "./budget.js";
import { expand, freshParameters } from "./expand.js";
import type { Operand } from "./infix.js";
import { asSort, fieldOf } from "./kinds.js";
import { type Known, trusted } from "./known.js";
import { NeedsValues, asKnown } from "./numbers.js";
import { type Site, detailsAt } from "./sites.js";
import type { CommandContext } from "./statements.js";
import type { Template } from "./template.js";
import { Needs, needsOf } from "./values.js";

function textOf(known: Known): string {
  return typeof known === "bigint"
    ? String(known)
    : known.kind === "trusted"
      ? "trusted"
      : `${known.value} / 1`;
}

/**
 * A command function whose shape depends on some of its arguments. It has a template for each of their values, with its
 * other parameters still fresh.
 */
export class Family {
  /**
   * By the values so far: the template, or the parameters whose values are needed too, which may differ between
   * branches. A template is kept for as long as a caller is.
   */
  private readonly outcomes = new Map<string, WeakRef<Template> | readonly string[]>();

  /** `shape` has the paths of the parameters that are needed first. */
  constructor(
    private readonly definition: Definition,
    readonly shape: readonly string[],
  ) {}

  instance(given: readonly Operand[], site: Site, context: CommandContext): Template {
    const values = new Map<string, Known>();
    for (let needed = this.shape, key = ""; ;) {
      for (const path of needed) {
        values.set(path, this.argumentAt(path, given));
        key += `${textOf(values.get(path)!)},`;
      }
      const kept = this.outcomes.get(key);
      const outcome = (kept instanceof WeakRef ? kept.deref() : kept) ?? this.expand(values, site, context);
      if ("protocol" in outcome) {
        if (!(kept instanceof WeakRef && kept.deref())) this.outcomes.set(key, new WeakRef(outcome));
        outcome.spend(context.spent);
        return outcome;
      }
      this.outcomes.set(key, (needed = outcome));
    }
  }

  private positionOf(path: string): number {
    return this.definition.parameters.findIndex(({ name }) => name === path.split(".")[0]);
  }

  private argumentAt(path: string, given: readonly Operand[]): Known {
    const { value: whole, site } = given[this.positionOf(path)];
    const value = path
      .split(".")
      .slice(1)
      .reduce((record, name) => fieldOf(record, name, site), whole);
    if (value === trusted) return trusted;
    if (needsOf(value) === Needs.Nothing) asSort("term", value, site);
    return asKnown(`The shape of ${this.definition.name} depends on ${path}. It`, value, site);
  }

  private expand(
    known: ReadonlyMap<string, Known>,
    site: Site,
    context: CommandContext,
  ): Template | readonly string[] {
    const { definition } = this;
    if (context.spent.instances >= limits.instances)
      refuseTotal(site, limits.instances, "instances of functions whose shape depends on an argument");
    const values = new Map(known);
    const labels = [...values]
      .sort(([left], [right]) => this.positionOf(left) - this.positionOf(right))
      .map(([path, value]) => formatValue(path, textOf(value)));
    try {
      return expand(definition, context, freshParameters(definition, { values }), {
        values,
        label: labels.join(", "),
      });
    } catch (thrown) {
      if (thrown instanceof NeedsValues) return thrown.parameters.map(({ path }) => path);
      const outer = detailsAt({ function: definition.name, span: site.span, caller: site.frame });
      const details = { calls: outer.calls, values: [...outer.values, ...labels] };
      throw new InputError(
        asInputError(thrown, site.span).diagnostics.map((inner) => within(inner, details)),
      );
    }
  }
}
