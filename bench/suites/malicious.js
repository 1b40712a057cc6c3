// Security with abort, on deep circuits of both shapes.
import { depthRows } from "../protocols/depth.js";

const target = { products: 1000, timesRun: 10, gigabytes: 1 };

export const run = (context) =>
  depthRows(context, "malicious", { spdz: target, bdoz: target }, { withFlaws: false });
