// Real against ideal, on deep circuits of both shapes, for every coalition up to the threshold.
import { depthRows } from "../protocols/depth.js";

const large = { products: 10_000, timesRun: 5, gigabytes: 1 };
const targets = {
  replicated: large,
  bgw3: large,
  beaver: large,
  bdoz: large,
  bgw5: { products: 1000, timesRun: 30 },
};

export const run = (context) => depthRows(context, "semi-honest", targets, { withFlaws: true });
