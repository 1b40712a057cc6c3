/** uvu's `test`, or `test.skip` when an outside program is missing. In CI nothing is skipped, so the test fails. */
export function needs(present, test) {
  return present || process.env.CI ? test : test.skip;
}
