import { test } from "uvu";
import * as assert from "uvu/assert";
import { planEnumeration } from "../../../dist/analysis/enumeration/enumeration.js";
import { smallerField } from "../../../dist/analysis/enumeration/smaller-field.js";
import { preprocessingOf } from "../../../dist/analysis/preprocessing/preprocessing.js";
import { interpret } from "../../../dist/language/overture/interpreter.js";
import { unattended } from "../../../dist/system/control.js";
import { protocolOf } from "../../support/programs.js";

test("both machines for odd fields invert as the interpreter does", () => {
  const body = `out@1 := (inverse(s[x] + inverse(s[x])) + iszero(s[x]) * 2)@1`;
  for (const [field, precondition, runs] of [
    [101, "", 101],
    ["2^61-1", "pre: { s[x]@1 * (s[x]@1 - 5) * (s[x]@1 + 1) == 0 }", 3],
  ]) {
    const protocol = protocolOf(`${precondition} ${body}`, { field });
    const columns = ["secret", "output"].map((kind) => protocol.variables.kinds.indexOf(kind));
    const tally = planEnumeration(protocol, columns, unattended).tally(unattended);
    assert.is(tally.size, runs);
    for (let outcome = 0; outcome < runs; outcome++)
      assert.is(
        tally.value(outcome, 1),
        interpret(protocol, () => tally.value(outcome, 0)).memory[columns[1]],
      );
  }
});

test("an equation does not define a variable that it also inverts", () => {
  const defined = (equation) =>
    preprocessingOf(protocolOf(`pre: { ${equation} } out@1 := 0@1`, { field: 7 })).definitions.size;
  assert.equal([defined("m[a]@1 == inverse(m[b]@1)"), defined("m[a]@1 == inverse(m[a]@1)")], [1, 0]);
});

test("the advised field keeps the protocol's constants apart, or says that it does not", () => {
  const advise = (term, most) => smallerField(protocolOf(`out@1 := (${term})@1`, { field: "2^31-1" }), most);
  assert.equal([advise("8 * s[x]", 7).order, advise("8 * s[x]", 7).caveat], [5, ""]);
  assert.match(advise("2 * s[x] + 3 * s[y]", 3).caveat, "the constants 0 and 3 are equal in F_3");
  assert.match(advise("1073741824 * s[x]", 11).caveat, "1073741824 may mean something else");
  assert.is(smallerField(protocolOf("out@1 := s[x]@1"), 7), undefined);
});

test.run();
