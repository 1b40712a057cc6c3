import type { Indeterminate, Monomial } from "../../../algebra/monomials.js";
import { preprocessingOf } from "../../preprocessing/preprocessing.js";
import { type Question, Role } from "../question.js";
import type { Expanded } from "./expansions.js";
import { MonomialFlags } from "./monomial-flags.js";

/** Flags. What has none is a function of the given inputs. Given those, `Secret` inputs are independent of `Random` ones. */
export enum Mention {
  None = 0,
  /** An honest secret, or an input linked to one. */
  Secret = 1,
  /** Any other input that is not given. Under gradual release, the coalition's own secrets are among them. */
  Random = 2,
  /** Beside one of the others: the input is not uniform. */
  Linked = 4,
}

/** What each indeterminate has in it, even inside names, as one question sees it. */
export class Mentions {
  private readonly flags: Mention[] = [];
  private readonly byMonomial: MonomialFlags;

  constructor(
    readonly expanded: Expanded,
    { protocol, roles }: Question,
  ) {
    this.byMonomial = new MonomialFlags(expanded.ring.monomials, (indeterminate) => this.of(indeterminate));
    const flagsByRole = {
      [Role.Given]: Mention.None,
      [Role.HonestSecret]: Mention.Secret,
      [Role.Seen]: Mention.Random,
      [Role.Unseen]: Mention.Random,
    };
    const { flags } = this;
    for (let variable = 0; variable < roles.length; variable++)
      flags.push(flagsByRole[roles[variable] as Role]);
    for (const { variables } of preprocessingOf(protocol).groups) {
      if (expanded.isUniform(variables[0])) continue;
      const side = variables.some((input) => flags[input] === Mention.Secret)
        ? Mention.Secret
        : Mention.Random;
      for (const input of variables) if (flags[input] !== Mention.None) flags[input] = side | Mention.Linked;
    }
  }

  of(indeterminate: Indeterminate): Mention {
    const { flags } = this;
    while (flags.length <= indeterminate) {
      const name = flags.push(Mention.None) - 1;
      this.expanded.names.forEachTerm(name, (term) => (flags[name] |= this.inMonomial(term)));
    }
    return flags[indeterminate];
  }

  inMonomial(monomial: Monomial): Mention {
    return this.byMonomial.of(monomial);
  }

  inAll(monomials: Iterable<Monomial>): Mention {
    let found = Mention.None;
    for (const monomial of monomials) found |= this.inMonomial(monomial);
    return found;
  }
}
