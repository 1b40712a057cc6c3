// Proves `malicious`, by walks that differ in how they split checks and extract inputs.
import { Budget } from "../../../algebra/budget.js";
import { type Polynomial, PolynomialRing, isZero, keyOf, zero } from "../../../algebra/polynomial.js";
import type { Protocol } from "../../../language/overture/protocol.js";
import { Op, arityOf } from "../../../language/overture/terms.js";
import { type Client, type Variable, noClient } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import type { Coalition } from "../../coalitions.js";
import { idealInputsOf } from "../../preprocessing/ideal-inputs.js";
import { type Behaviour, behaviourOf } from "../behaviour.js";
import { fine, inSomeManner, isSmall, later } from "../manners.js";
import { type Outcome, Stuck, attempt } from "../proof.js";
import { Disagreement } from "../real-runs.js";
import { Has } from "../values/atoms.js";
import { type Manner, Setting } from "../values/setting.js";
import type { Splits } from "./checks.js";
import type { Binding } from "./coins.js";
import { type Extraction, always, fromMessages, fromOutputs, unchanged } from "./extraction.js";
import { type MaliciousProof, MaliciousWalk, type Plan } from "./malicious-walk.js";
import { auditTampered } from "./tampered-audit.js";

/** Each honest output with a coin may take another walk. */
const mostWalksForCoins = 64;

/** For all the walks that try other inputs than those that the messages suggest. */
const stepsForGuessing = 500_000;

/** The honest clients' assertions that read, at any remove, something that the coalition has had a hand in. */
function assertionsAtRisk(
  { commands, terms, variables }: Protocol,
  corrupt: ReadonlySet<Client>,
): Set<number> {
  const isTainted = new Uint8Array(variables.count);
  const ofTerms = new Map<number, boolean>();
  const reads = (root: number): boolean => {
    for (const term of terms.reachable([root], (term) => ofTerms.has(term))) {
      const op = terms.op(term);
      const operands =
        arityOf(op) === 0
          ? []
          : arityOf(op) === 1
            ? [terms.left(term)]
            : [terms.left(term), terms.right(term)];
      ofTerms.set(
        term,
        op === Op.Variable
          ? isTainted[terms.variableOf(term)] === 1
          : operands.some((operand) => ofTerms.get(operand)),
      );
    }
    return ofTerms.get(root)!;
  };
  const atRisk = new Set<number>();
  if (!commands.some(({ kind }) => kind === "assert")) return atRisk;
  commands.forEach((command, index) => {
    if (command.kind === "assign") {
      const isTouched = corrupt.has(command.client) || corrupt.has(variables.owners[command.target]);
      isTainted[command.target] = Number(isTouched || reads(command.value));
    } else if (command.kind === "assert" && !corrupt.has(command.client) && reads(command.condition))
      atRisk.add(index);
  });
  return atRisk;
}

/** The walks of one manner. They share a ring, so that one can pass polynomials on to the next. */
class Walks {
  private readonly ring: PolynomialRing;
  /** Whether the last walk got as far as to need one of the coalition's inputs. */
  private hasExtracted = false;

  constructor(
    private readonly protocol: Protocol,
    private readonly base: Pick<Plan, "corrupt" | "behaviour" | "atRisk">,
    private readonly manner: Manner,
    private readonly control: Control,
  ) {
    this.ring = new PolynomialRing(protocol.field, new Budget(Infinity, control));
  }

  /** Splitting least comes first, since it costs the least error. */
  prove(): MaliciousProof | Stuck {
    const isShort = isSmall(this.protocol);
    const ways =
      isShort && this.base.atRisk.size > 0 ? (["none", "hidden", "all"] as const) : (["all"] as const);
    const worthGuessing: Splits[] = [];
    let worst: Stuck | undefined;
    for (const splits of ways) {
      const result = this.withCoins(splits, fromMessages);
      if (!(result instanceof Stuck)) return result;
      worst = later(worst, result);
      if (this.hasExtracted && isShort) worthGuessing.push(splits);
    }
    const guessed = this.ring.budget.attempt(() => {
      for (const splits of worthGuessing) {
        for (const extraction of this.otherExtractions(splits)) {
          const result = this.withCoins(splits, extraction);
          if (!(result instanceof Stuck)) return result;
          if (this.ring.budget.remaining <= 0) return undefined;
        }
      }
      return undefined;
    }, stepsForGuessing);
    return guessed ?? worst!;
  }

  private *otherExtractions(splits: Splits): Iterable<Extraction> {
    yield unchanged;
    const tried = new Set<string>();
    for (const inInputs of [false, true]) {
      let shifts = new Map<Variable, Polynomial>();
      for (let round = 0; round < 2; round++) {
        const better = this.improved(splits, shifts, inInputs);
        if (!better) break;
        shifts = better;
        const key = [...better.values()].map(keyOf).join(" ");
        if (!tried.has(key)) yield () => (input) => better.get(input) ?? zero;
        tried.add(key);
      }
    }
    yield* [always(1n), always(0n)];
  }

  /** Undefined if the outputs suggest no change. */
  private improved(
    splits: Splits,
    shifts: Map<Variable, Polynomial>,
    inInputs: boolean,
  ): typeof shifts | undefined {
    const setting = this.setting();
    const extraction: Extraction = () => (input) => shifts.get(input) ?? zero;
    const steps = attempt(setting, () => {
      const walk = new MaliciousWalk(setting, {
        ...this.base,
        splits,
        extraction,
        bindings: [],
        isSurvey: true,
      });
      walk.walk();
      return fromOutputs(setting, walk.discrepancies(), [...walk.ideal.own], inInputs);
    });
    if (steps instanceof Stuck || [...steps.values()].every(isZero)) return undefined;
    const sum = ([input, step]: [Variable, Polynomial]): [Variable, Polynomial] => [
      input,
      this.ring.add(shifts.get(input) ?? zero, step),
    ];
    return new Map([...steps].map(sum));
  }

  private withCoins(splits: Splits, extraction: Extraction): MaliciousProof | Stuck {
    const bindings: Binding[] = [];
    for (let count = 1; ; count++) {
      const setting = this.setting();
      const walk = new MaliciousWalk(setting, { ...this.base, splits, extraction, bindings: [...bindings] });
      const result = attempt(setting, () => walk.walk());
      this.hasExtracted = walk.ideal.extracted.size > 0;
      const wishes = walk.wishes.filter((wish) => !bindings.some(({ symbol }) => symbol === wish.symbol));
      if (!(result instanceof Stuck) || wishes.length === 0 || count === mostWalksForCoins) return result;
      bindings.push(...wishes);
    }
  }

  private setting(): Setting {
    const { protocol, base } = this;
    const fixed = idealInputsOf(protocol);
    const isOwn = (owner: Client): boolean => owner === noClient || base.corrupt.has(owner);
    const flagsOf = (input: Variable): number =>
      !fixed.has(input) ? Has.Hidden : isOwn(protocol.variables.owners[input]) ? 0 : Has.Secret;
    return new Setting(
      protocol,
      fixed,
      { ...this.manner, usesHints: false },
      this.control,
      flagsOf,
      this.ring,
    );
  }
}

/**
 * The protocol's obligations must hold, that of a declared ideal too, and it must reach no assumed function. An obstacle
 * proves nothing. `only` replaces the usual manners, for trials.
 */
export function proveMalicious(
  protocol: Protocol,
  coalition: Coalition,
  control: Control,
  only?: readonly Manner[],
): Outcome<MaliciousProof> {
  const corrupt = new Set(coalition);
  const atRisk = assertionsAtRisk(protocol, corrupt);
  const walk = (manner: Manner): MaliciousProof | Stuck => {
    let found: [Behaviour | undefined] | undefined;
    const behaviour = (): Behaviour | undefined =>
      (found ??= [behaviourOf(protocol, idealInputsOf(protocol), control, only && manner)])[0];
    return new Walks(protocol, { corrupt, behaviour, atRisk }, manner, control).prove();
  };
  try {
    const proof = inSomeManner(protocol, [fine], walk, only);
    if (proof instanceof Stuck) return { obstacle: proof.obstacle };
    auditTampered(proof, corrupt, control);
    return { proof };
  } catch (error) {
    if (error instanceof Disagreement) return { disagreement: error.message };
    throw error;
  }
}
