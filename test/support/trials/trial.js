// Runs one kind of trial over many seeds, and keeps the score.
//
// A kind is `{ options, answers(runs, seed), sourceOf?(tree, seed) }`: the options are those of `generate`. Each answer is
// `{ question, corrupt, truth, method, verdict, fault?, isMiss? }`, where a fault says what is wrong, and a miss is an
// `unproved` that the method should rarely give.
import { shrink } from "../generators/shrink.js";
import { generate } from "../generators/trees.js";
import { sourceOf } from "../oracle/print.js";

async function answersOf(kind, runs, seed) {
  try {
    return await kind.answers(runs, seed);
  } catch (error) {
    return [{ question: "any", truth: "any", method: "any", verdict: "throws", fault: error.stack }];
  }
}

const isAlike = (first, second) =>
  ["question", "method", "truth", "verdict", "isMiss"].every((key) => first[key] === second[key]) &&
  Boolean(first.fault) === Boolean(second.fault);

export class Trial {
  protocols = 0;
  /** Those of protocols with no blocker. */
  coalitions = 0;
  /** By question, method, truth and verdict. */
  counts = new Map();
  faults = [];
  misses = [];

  constructor(kind, options = {}) {
    this.kind = kind;
    this.options = { ...kind.options, ...options };
  }

  static async of(kind, protocols, options) {
    const trial = new Trial(kind, options);
    for (let seed = 1; seed <= protocols; seed++) await trial.add(seed);
    return trial;
  }

  async add(seed) {
    const answers = await answersOf(this.kind, generate(seed, this.options), seed);
    this.protocols++;
    const counted = answers.filter(({ truth, corrupt }) => corrupt && truth !== "blocked");
    this.coalitions += new Set(counted.map(({ corrupt }) => String(corrupt))).size;
    for (const { question, method, truth, verdict } of answers) {
      const key = [question, method, truth, verdict].join("|");
      this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
    }
    const [fault, miss] = [answers.find(({ fault }) => fault), answers.find(({ isMiss }) => isMiss)];
    if (fault) this.faults.push({ seed, ...fault });
    else if (miss) this.misses.push({ seed, ...miss });
  }

  get rows() {
    return [...this.counts].map(([key, count]) => {
      const [question, method, truth, verdict] = key.split("|");
      return { question, method, truth, verdict, count };
    });
  }

  /** How many answers have these fields. */
  count(fields) {
    return this.rows
      .filter((row) => Object.entries(fields).every(([key, value]) => row[key] === value))
      .reduce((sum, { count }) => sum + count, 0);
  }

  share(verdict, fields) {
    return this.count({ ...fields, verdict }) / this.count(fields);
  }

  /** A fault or a miss, with the smallest program found that has one like it. */
  async describe(finding) {
    const alikeIn = async (runs) =>
      (await answersOf(this.kind, runs, finding.seed)).find((other) => isAlike(finding, other));
    const first = generate(finding.seed, this.options);
    const runs = await shrink(first, alikeIn);
    const { question, corrupt, method, truth, verdict, fault, note } = (await alikeIn(runs)) ?? finding;
    const heading = `seed ${finding.seed} (${first.origin}), ${question} [${corrupt ?? ""}], ${truth}: ${method} ${verdict}`;
    return [heading, fault ?? note, this.kind.sourceOf?.(runs.tree, finding.seed) ?? sourceOf(runs.tree)]
      .filter(Boolean)
      .join("\n");
  }

  /** The first few, for an assertion's message. */
  async faultText() {
    let text = "";
    for (const fault of this.faults.slice(0, 3)) text += `${await this.describe(fault)}\n`;
    return text;
  }
}
