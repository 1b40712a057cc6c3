// Establishes a claim by polynomial identities, in a field of any size.
import { isZero } from "../../../algebra/polynomial.js";
import { formatTerm } from "../../../language/overture/format.js";
import { type Formula, Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Tampering } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import { Ratio } from "../ratio.js";
import type { SecretCases } from "../results.js";
import type { Argument, Setting, SymbolicClaim } from "./claims.js";
import { passingText } from "./event-text.js";
import { isTrueIn, valuationOf } from "./events.js";
import { RealRuns } from "./real-runs.js";
import type { SymbolicIdeal } from "./symbolic-ideal.js";

type Of<Kind> = Extract<SymbolicClaim, { kind: Kind }>;

export class SymbolicChecker {
  constructor(
    private readonly arena: Arena,
    private readonly ideal: SymbolicIdeal,
    private readonly tampering: Tampering,
  ) {}

  check(claim: SymbolicClaim): Argument | undefined {
    if (claim.kind === "wrong-output") return this.wrongOutput(claim);
    if (claim.kind === "leak") return this.leak(claim);
    return claim.kind === "forced-output" ? this.forcedOutput(claim) : this.tooMuch(claim);
  }

  private wrongOutput({ inputs, secrets, law }: Of<"wrong-output">): Argument | undefined {
    const { protocol, outputs } = this.arena;
    const { terms } = protocol;
    if (this.varying(secrets).length > 0 || !terms.variablesIn(law).every((read) => outputs.has(read)))
      return undefined;
    const real = isZero(this.ideal.valueAt(this.given(inputs, secrets), law))
      ? this.real(inputs, secrets)
      : undefined;
    if (!real) return undefined;
    const [advantage, event] = [real.meets([law], false).least, terms.make(Op.Not, law)];
    return {
      ...this.about(event, [secrets]),
      advantage,
      isGamble: real.isGamble([law]),
      gain: {
        kind: "wrong-output",
        secrets: valuationOf(protocol, secrets),
        event: formatTerm(protocol, event),
        probability: String(advantage),
      },
    };
  }

  private leak({ inputs, secrets, others, event }: Of<"leak">): Argument | undefined {
    const { arena, ideal } = this;
    const { protocol } = arena;
    const cases = [secrets, others];
    if (cases.some((each) => this.varying(each).length > 0)) return undefined;
    const [key, otherKey] = cases.map((each) =>
      ideal.keyOf(ideal.runAt(this.given(inputs, each), [], true).answers),
    );
    if (key === undefined || key !== otherKey) return undefined;
    const reals = cases.map((each) => this.real(inputs, each));
    if (!reals.every((real) => real !== undefined)) return undefined;
    const [first, second] = reals.map((real) =>
      "equation" in event ? real.meets([event.equation]) : real.passes(event.passes),
    );
    const finding = {
      advantage: first.least.minus(second.most).over(2),
      isGamble:
        "equation" in event ? reals[0].isGamble([event.equation]) : !first.least.exceeds(new Ratio(1, 2)),
      gain: {
        kind: "leak" as const,
        event:
          "equation" in event ? formatTerm(protocol, event.equation) : passingText(protocol, event.passes),
        cases: [first.least, second.most].map((probability, index) => ({
          secrets: valuationOf(protocol, cases[index]),
          probability: String(probability),
        })),
      },
    };
    if ("passes" in event)
      return {
        ...finding,
        cases,
        subjects: [],
        happens: ({ abortedAt = Infinity }) => abortedAt > event.passes,
      };
    const about = this.about(event.equation, cases);
    return about.subjects.every((read) => arena.sees(read)) ? { ...finding, ...about } : undefined;
  }

  private forcedOutput({ inputs, secrets, target }: Of<"forced-output">): Argument | undefined {
    const { protocol } = this.arena;
    if (!protocol.terms.variablesIn(target).every((read) => this.isResult(read))) return undefined;
    const ideal = this.ideal.chances.ofEvery([
      { gap: this.ideal.valueAt(this.given(inputs, secrets), target), isZero: true },
    ]).most;
    const real = Ratio.one.exceeds(ideal) ? this.real(inputs, secrets) : undefined;
    if (!real) return undefined;
    const probability = real.meets([target]).least;
    return {
      ...this.about(target, [secrets]),
      advantage: probability.minus(ideal),
      isGamble: real.isGamble([target]),
      gain: {
        kind: "forced-output",
        target: formatTerm(protocol, target),
        secrets: this.casesOf(secrets),
        probability: String(probability),
        ideal: String(ideal),
      },
    };
  }

  private tooMuch({ inputs, secrets, guesses }: Of<"too-much">): Argument | undefined {
    const { arena } = this;
    const { protocol } = arena;
    const { terms, variables } = protocol;
    const isFair = ([subject, guess]: [Variable, Term]): boolean =>
      this.isResult(subject) &&
      !secrets.has(subject) &&
      terms.variablesIn(guess).every((read) => arena.sees(read));
    if (![...guesses].every(isFair)) return undefined;
    const ideal = this.ideal.bestGuess(this.given(inputs, secrets), [...guesses.keys()]);
    const real = Ratio.one.exceeds(ideal) ? this.real(inputs, secrets) : undefined;
    if (!real) return undefined;
    const equations = [...guesses].map(([subject, guess]) =>
      terms.make(Op.Equal, terms.variable(subject), guess),
    );
    const probability = real.meets(equations).least;
    return {
      ...this.about(terms.all(equations), [secrets]),
      advantage: probability.minus(ideal),
      isGamble: real.isGamble(equations),
      gain: {
        kind: "too-much",
        learns: [...guesses.keys()].map((subject) => variables.format(subject)),
        tells: [...guesses.values()].map((guess) => formatTerm(protocol, guess)),
        secrets: this.casesOf(secrets),
        probability: String(probability),
        ideal: String(ideal),
      },
    };
  }

  /** What the ideal gets whatever the simulator says. */
  private given(inputs: Setting, secrets: Setting): Setting {
    return new Map([...this.arena.publicPart(inputs), ...secrets]);
  }

  private isResult(variable: Variable): boolean {
    return this.arena.outputs.has(variable) || this.arena.secrets.includes(variable);
  }

  private varying(secrets: Setting): Variable[] {
    return this.arena.secrets.filter((secret) => !secrets.has(secret));
  }

  /** Undefined unless each secret that varies is free, and over the same values in both worlds. */
  private real(inputs: Setting, secrets: Setting): RealRuns | undefined {
    const { arena, ideal } = this;
    if (!arena.own.every((input) => inputs.has(input))) return undefined;
    const real = new RealRuns(arena, this.tampering, new Map([...inputs, ...secrets]), ideal.symbols.budget);
    const isFree = (secret: Variable): boolean =>
      !real.defines(secret) &&
      !ideal.symbols.preprocessing.definitions.has(secret) &&
      ideal.chances.sizeOf(secret) !== undefined &&
      ideal.chances.sizeOf(secret) === real.chances.sizeOf(secret);
    return this.varying(secrets).every(isFree) && real.isLegal ? real : undefined;
  }

  private casesOf(secrets: Setting): SecretCases {
    const { protocol } = this.arena;
    const varying = this.varying(secrets);
    return {
      count: String(varying.reduce((count, secret) => count * this.ideal.chances.sizeOf(secret)!, 1n)),
      listed: { items: [valuationOf(protocol, secrets)], total: 1 },
      varying: varying.map((secret) => protocol.variables.format(secret)),
    };
  }

  private about(event: Formula, cases: Setting[]): Pick<Argument, "cases" | "subjects" | "happens"> {
    const { terms } = this.arena.protocol;
    return {
      cases,
      subjects: terms.variablesIn(event),
      happens: (run) => isTrueIn(terms, event, run),
    };
  }
}
