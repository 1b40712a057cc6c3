// Establishes a claim by putting every run through the interpreter.
import { formatTerm } from "../../../language/overture/format.js";
import { type Run, interpret } from "../../../language/overture/interpreter.js";
import { TermValues } from "../../../language/overture/term-values.js";
import type { Formula } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { excerptOf } from "../../excerpt.js";
import type { Tampering } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import { Ratio } from "../ratio.js";
import type { SecretCases } from "../results.js";
import type { Census, Outcome } from "./census.js";
import type { Argument, CountedClaim, Setting } from "./claims.js";
import { endsVary, eventText } from "./event-text.js";
import { freeChoices, isTrueIn, valuationOf } from "./events.js";

/** By observation, then by what is to be guessed: how likely the two are together. */
type Joint = Map<string, Map<string, Ratio>>;

type Finding = Omit<Argument, "cases" | "isGamble">;

const shownCases = 16;

/** Each case is as likely as another, and so is each item of a case. Nothing is to be guessed of an undefined subject. */
function jointOf<Item>(
  cases: readonly (readonly Item[])[],
  observe: (item: Item) => string,
  subjectOf: (item: Item, position: number) => string | undefined,
): Joint {
  const joint: Joint = new Map();
  cases.forEach((items, position) => {
    const weight = new Ratio(1, items.length * cases.length);
    for (const item of items) {
      const [seen, subject] = [observe(item), subjectOf(item, position)];
      if (subject === undefined) continue;
      const row = joint.get(seen) ?? new Map<string, Ratio>();
      joint.set(seen, row.set(subject, weight.plus(row.get(subject) ?? Ratio.zero)));
    }
  });
  return joint;
}

const bestGuess = (joint: Joint): Ratio =>
  Ratio.sum([...joint.values()].map((row) => Ratio.max(row.values())));

function meanShare<Item>(cases: readonly (readonly Item[])[], passes: (item: Item) => boolean): Ratio {
  return Ratio.sum(cases.map((items) => new Ratio(items.filter(passes).length, items.length))).over(
    cases.length,
  );
}

export class CountedChecker {
  /** By case. */
  private runs: Run[][] = [];
  /** By the simulator's choice of inputs, then by case. */
  private ideal: Outcome[][][] = [];

  constructor(
    private readonly arena: Arena,
    private readonly census: Census,
    private readonly tampering: Tampering,
    private readonly claim: CountedClaim,
  ) {}

  check(): Argument | undefined {
    const { arena, census, tampering, claim } = this;
    const { cases } = claim;
    const ideals = cases.map((secrets) => census.idealOn(claim.inputs, secrets));
    this.runs = cases.map((secrets) =>
      census
        .worldsOf(claim.inputs, secrets)
        .map((world) => interpret(arena.protocol, (input) => world[input], tampering)),
    );
    const choices = freeChoices(arena, tampering);
    const isLegal = ({ abortedAt = Infinity, values }: Run): boolean =>
      choices.every(({ index, choice }) => index > abortedAt || values.of(choice) < 2n);
    if (ideals.includes(undefined) || this.runs.some((runs) => runs.length === 0 || !runs.every(isLegal)))
      return undefined;
    this.ideal = ideals[0]!.map((_, choice) => ideals.map((outcomes) => outcomes![choice]));
    const finding =
      claim.kind === "leak"
        ? this.leak()
        : claim.kind === "too-much"
          ? this.tooMuch(claim.outputs)
          : this.target(claim.kind, claim.target);
    const isGamble = this.runs.every((runs) => runs.some(({ abortedAt }) => abortedAt !== runs[0].abortedAt));
    return finding && { ...finding, cases, isGamble };
  }

  private target(kind: "wrong-output" | "forced-output", target: Formula): Finding | undefined {
    const { protocol, outputs, secrets } = this.arena;
    const { cases } = this.claim;
    const subjects = protocol.terms.variablesIn(target);
    if (!subjects.every((read) => outputs.has(read) || secrets.includes(read))) return undefined;
    const happens = (run: Run): boolean => isTrueIn(protocol.terms, target, run);
    const hits = ({ results }: Outcome): boolean =>
      new TermValues(protocol.terms, (read) => results.get(read)!).holds(target);
    const real = meanShare(this.runs, happens);
    const ideal = Ratio.max(this.ideal.map((outcomes) => meanShare(outcomes, hits)));
    const [event, probability] = [formatTerm(protocol, target), String(real)];
    if (kind === "wrong-output" && (cases.length > 1 || ideal.exceeds(Ratio.zero))) return undefined;
    return {
      advantage: real.minus(ideal),
      subjects,
      happens,
      gain:
        kind === "wrong-output"
          ? { kind, secrets: valuationOf(protocol, cases[0]), event, probability }
          : { kind, target: event, secrets: this.secretCases, probability, ideal: String(ideal) },
    };
  }

  private leak(): Finding | undefined {
    const { protocol } = this.arena;
    const byCase = (_: unknown, position: number): string => String(position);
    const isBlind = (outcomes: Outcome[][]): boolean =>
      !bestGuess(jointOf(outcomes, ({ answers }) => answers, byCase)).exceeds(new Ratio(1, 2));
    if (this.runs.length !== 2 || !this.ideal.every(isBlind)) return undefined;
    const { watched, observe, joint } = this.watch(byCase);
    const favoursFirst = (seen: string): boolean =>
      (joint.get(seen)?.get("0") ?? Ratio.zero).exceeds(joint.get(seen)?.get("1") ?? Ratio.zero);
    const happens = (run: Run): boolean => favoursFirst(observe(run));
    const probabilities = this.runs.map((runs) => meanShare([runs], happens));
    return {
      advantage: probabilities[0].minus(probabilities[1]).over(2),
      subjects: watched,
      happens,
      gain: {
        kind: "leak",
        event: eventText(protocol, this.runs.flat(), watched, happens),
        cases: this.claim.cases.map((secrets, position) => ({
          secrets: valuationOf(protocol, secrets),
          probability: String(probabilities[position]),
        })),
      },
    };
  }

  private tooMuch(outputs: readonly Variable[]): Finding | undefined {
    const { protocol, secrets } = this.arena;
    const { cases } = this.claim;
    if (!outputs.every((output) => this.arena.outputs.has(output))) return undefined;
    const subjects = [...secrets, ...outputs];
    const subjectIn = ({ memory }: Run): string | undefined =>
      outputs.some((output) => memory[output] === undefined)
        ? undefined
        : subjects.map((each) => memory[each]).join();
    const subjectOf = ({ results }: Outcome): string => subjects.map((each) => results.get(each)).join();
    const ideal = Ratio.max(
      this.ideal.map((each) => bestGuess(jointOf(each, ({ answers }) => answers, subjectOf))),
    );
    const { watched, observe, joint } = this.watch(subjectIn);
    const happens = (run: Run): boolean => {
      const row = joint.get(observe(run));
      const likelihood = row?.get(subjectIn(run) ?? "none");
      return likelihood !== undefined && !Ratio.max(row!.values()).exceeds(likelihood);
    };
    const differing = secrets.filter((secret) =>
      cases.some((each) => each.get(secret) !== cases[0].get(secret)),
    );
    const probability = bestGuess(joint);
    return {
      advantage: probability.minus(ideal),
      subjects: [...watched, ...outputs],
      happens,
      gain: {
        kind: "too-much",
        learns: [...differing, ...outputs].map((each) => protocol.variables.format(each)),
        tells: [
          ...watched.map((each) => protocol.variables.format(each)),
          ...(endsVary(this.runs.flat()) ? ["where the run ends"] : []),
        ],
        secrets: this.secretCases,
        probability: String(probability),
        ideal: String(ideal),
      },
    };
  }

  /** As little of the view as tells all that the view does. */
  private watch(subjectOf: (run: Run, position: number) => string | undefined): {
    watched: Variable[];
    observe: (run: Run) => string;
    joint: Joint;
  } {
    const observing =
      (some: readonly Variable[]) =>
      ({ abortedAt, memory }: Run): string =>
        `${abortedAt};${some.map((each) => memory[each])}`;
    const jointOn = (some: readonly Variable[]): Joint => jointOf(this.runs, observing(some), subjectOf);
    let watched = this.arena.view;
    const whole = bestGuess(jointOn(watched));
    for (const variable of this.arena.view) {
      const fewer = watched.filter((each) => each !== variable);
      if (!whole.exceeds(bestGuess(jointOn(fewer)))) watched = fewer;
    }
    return { watched, observe: observing(watched), joint: jointOn(watched) };
  }

  private get secretCases(): SecretCases {
    const { cases } = this.claim;
    const listed = excerptOf(cases, shownCases, (each: Setting) => valuationOf(this.arena.protocol, each));
    return { count: String(cases.length), listed, varying: [] };
  }
}
