// What a corrupt client may change. It runs its code as written, and adds an error of its choice to what it sends.
import type { Polynomial } from "../../../algebra/polynomial.js";
import type { Assignment, Transfer } from "../../../language/overture/protocol.js";
import type { Client } from "../../../language/overture/variables.js";
import { type Atom, Has } from "../values/atoms.js";
import type { Setting } from "../values/setting.js";

/** The adversary chooses its errors for a command, and then the command's result arrives. */
export const timeOfErrors = (index: number): number => 2 * index;
export const timeOfArrival = (index: number): number => 2 * index + 1;

/** A value that the coalition hands over, as its code computes it. */
export interface Sent {
  readonly honest: Polynomial;
  readonly error: Atom;
  /** Whether `error` is a bit that replaces the value, and is not added to it. */
  readonly isReplaced: boolean;
}

export class Errors {
  readonly sent: Sent[] = [];
  /** By the index of their command. All are made before the walk, so each walk gives them the same numbers. */
  readonly byCommand = new Map<number, Atom[]>();

  constructor(
    private readonly setting: Setting,
    private readonly corrupt: ReadonlySet<Client>,
    labels: Map<Atom, () => string>,
  ) {
    const { protocol, algebra } = setting;
    const { variables, commands, field } = protocol;
    commands.forEach((command, index) => {
      if (command.kind !== "assign") return;
      const { client, target, transfer } = command;
      const isChoice = corrupt.has(variables.owners[target]) && !corrupt.has(client);
      const isSending = corrupt.has(client) && !corrupt.has(variables.owners[target]);
      if (isSending ? false : !isChoice || !transfer) return;
      const count = !transfer ? 1 : isChoice ? transfer.choices.length : transfer.options.length;
      const isReplaced = isChoice && !field.isBinary;
      const errors = Array.from({ length: count }, (_, place) => {
        const error = algebra.atoms.symbol(Has.Error, undefined, isReplaced ? "bits" : undefined);
        const part = transfer ? `.${isChoice ? "choice" : "row"}${count > 1 ? place + 1 : ""}` : "";
        algebra.atoms.errorTimes.set(error, timeOfErrors(index));
        labels.set(error, () =>
          isReplaced ? variables.format(target) + part : `error(${variables.format(target)}${part})`,
        );
        return error;
      });
      this.byCommand.set(index, errors);
    });
  }

  /** What the target gets, not named. */
  valueOf(command: Assignment, index: number): Polynomial {
    const errors = this.byCommand.get(index);
    if (errors && command.transfer)
      return this.transferred(command.transfer, this.corrupt.has(command.client), errors);
    const honest = this.setting.values.computedBy(command);
    return errors ? this.changed(honest, errors[0]) : honest;
  }

  private transferred(
    { choices, options }: Transfer,
    isSender: boolean,
    errors: readonly Atom[],
  ): Polynomial {
    const { values, algebra, ring } = this.setting;
    const valuesOf = (terms: readonly number[], isCorrupt: boolean): Polynomial[] =>
      terms.map((term, place) =>
        isCorrupt ? this.changed(values.ofTerm(term), errors[place]) : values.ofTerm(term),
      );
    let rows = valuesOf(options, isSender);
    for (const choice of valuesOf(choices, !isSender).reverse()) {
      const mux = (first: Polynomial, second: Polynomial): Polynomial =>
        ring.add(first, algebra.multiply(choice, ring.subtract(second, first)));
      rows = rows.flatMap((row, place, all) => (place % 2 === 0 ? mux(row, all[place + 1]) : []));
    }
    return algebra.current(rows[0]);
  }

  private changed(honest: Polynomial, error: Atom): Polynomial {
    const { ring, algebra } = this.setting;
    const isReplaced = algebra.atoms.ranges.has(error);
    this.sent.push({ honest, error, isReplaced });
    return isReplaced ? ring.variable(error) : ring.add(honest, ring.variable(error));
  }
}
