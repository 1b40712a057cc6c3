import { Random } from "../../system/random.js";
import type { Budget } from "../../algebra/budget.js";
import { biasedLanes, biases } from "../simulation/lanes.js";
import { Circuit, Kind, type Literal, type Node, lanesOf, nodeOf, not } from "./circuit.js";
import { type Pattern, Sat } from "./sat.js";

const seed = 0x51ee;

/** The conflicts allowed for one pair of nodes. Each pair left undecided halves it, as the next will be no easier. */
const mostConflicts = 2000;
const fewestConflicts = 8;

/** The inputs of the first of 32 runs in which the target is true. */
export function meetingRun(circuit: Circuit, lanes: Int32Array, target: Literal): Pattern | undefined {
  const met = lanesOf(lanes, target);
  if (met === 0) return undefined;
  const pattern = new Map<number, boolean>();
  for (let node = 1; node < lanes.length; node++)
    if (circuit.kinds[node] === Kind.Input)
      pattern.set(circuit.lefts[node], (lanes[node] & met & -met) !== 0);
  return pattern;
}

/**
 * Looks for inputs that make the target true. It copies the circuit, and merges each gate with a constant or an
 * earlier node that simulation cannot tell it from, once search has proved them equal. Where they differ, the
 * inputs that show it are simulated too: that is how a fault that few inputs reach is found.
 */
export class Sweeping {
  readonly swept = new Circuit();
  private readonly sat: Sat;
  private readonly random = new Random(seed);
  private readonly images: Int32Array;
  /** Each node's value when all inputs are 0, as 32 lanes. Fingerprints are of the values relative to it. */
  private readonly phases: Int32Array;
  private readonly fingerprints: Int32Array;
  private readonly representatives: Node[] = [0];
  private readonly byFingerprint = new Map<number, Node>();
  private conflicts = mostConflicts;
  private witness: Pattern | undefined;

  constructor(
    private readonly circuit: Circuit,
    private readonly target: Literal,
    private readonly budget: Budget,
  ) {
    budget.spend(4 * circuit.count);
    this.sat = new Sat(this.swept, circuit.count, budget);
    this.images = new Int32Array(circuit.count).fill(-1, 1);
    this.phases = circuit.simulate(() => 0);
    this.fingerprints = new Int32Array(circuit.count);
  }

  /** Sweeps the cones of the target and of the other literals, unless it meets the target on the way. */
  sweep(others: readonly Literal[]): Pattern | undefined {
    const { circuit, swept, images } = this;
    for (const bias of biases) this.refine(() => biasedLanes(this.random, bias));
    for (const node of Int32Array.from(circuit.cone([this.target, ...others])).sort()) {
      if (this.witness) break;
      images[node] = circuit.isGate(node)
        ? swept.imageOf(circuit, node, images)
        : swept.input(circuit.lefts[node]);
      this.merge(node);
    }
    return this.witness;
  }

  /** In the swept circuit. */
  imageOf(literal: Literal): Literal {
    if (!(this.images[nodeOf(literal)] >= 0)) throw new RangeError("The literal has not been swept.");
    return this.images[nodeOf(literal)] ^ (literal & 1);
  }

  /** After the sweep, searches for as long as the budget lasts. */
  finish(): Pattern | "impossible" | undefined {
    return this.sat.solve([this.imageOf(this.target)], Infinity);
  }

  private merge(node: Node): void {
    const { images, phases, random } = this;
    for (let tried; !this.witness;) {
      const earlier = this.byFingerprint.get(this.fingerprints[node]);
      if (earlier === undefined || earlier === tried) break;
      tried = earlier;
      const candidate = images[earlier] ^ ((phases[node] ^ phases[earlier]) & 1);
      const difference = this.differenceOf(images[node], candidate);
      if (difference === "impossible") return void (images[node] = candidate);
      if (!difference) return void (this.conflicts = Math.max(fewestConflicts, this.conflicts >> 1));
      // The first 16 runs keep the whole pattern, and the others differ from it here and there.
      this.refine((input) => {
        const value = difference.get(input);
        return value === undefined ? random.word() : -value ^ (biasedLanes(random, 5) << 16);
      });
    }
    this.representatives.push(node);
    this.byFingerprint.set(this.fingerprints[node], node);
  }

  private differenceOf(first: Literal, second: Literal): Pattern | "impossible" | undefined {
    if (first === second) return "impossible";
    const oneWay = this.sat.solve([not(second), first], this.conflicts);
    return oneWay === "impossible" ? this.sat.solve([second, not(first)], this.conflicts) : oneWay;
  }

  private refine(lanesOfInput: (index: number) => number): void {
    const { circuit, fingerprints, phases, byFingerprint } = this;
    this.budget.spend((circuit.count >> 2) + this.representatives.length);
    const lanes = circuit.simulate(lanesOfInput);
    this.witness ??= meetingRun(circuit, lanes, this.target);
    for (let node = 0; node < lanes.length; node++) {
      const mixed = Math.imul(fingerprints[node] ^ lanes[node] ^ phases[node], 0x9e3779b1);
      fingerprints[node] = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
    }
    byFingerprint.clear();
    for (const node of this.representatives) byFingerprint.set(fingerprints[node], node);
  }
}
