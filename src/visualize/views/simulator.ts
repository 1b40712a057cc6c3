import type { Simulator } from "../../analysis/simulation/results.js";
import type { SimulatorResult } from "../../workspace/security-results.js";
import { type Table, type View, exhibiting, heading, paragraph, table } from "../document.js";
import { coalitionName, setting, snippet } from "./phrases.js";
import { noCoalition, propertiesHeadline, propertyBlocks, propertyMatrix } from "./security.js";

function rowTable({ rows }: Simulator): Table {
  return table(
    ["Receives", "Simulated as"],
    rows.items.map(({ variable, formula, pad }) => [
      snippet(variable),
      formula !== undefined ? snippet(formula) : ["uniform", pad && [", since ", snippet(pad), " masks it"]],
    ]),
    { total: rows.total },
  );
}

export function simulatorView(result: SimulatorResult): View {
  const reports = result.coalitions.map(({ report }) => report);
  const title = [reports.length > 0 ? propertiesHeadline(reports) : noCoalition, setting(result)];
  return exhibiting(
    { title, table: propertyMatrix(reports) },
    paragraph(title),
    reports.length > 0 && propertyBlocks(reports),
    result.coalitions.map(
      ({ report, simulator }) =>
        simulator && [heading(`Corrupt ${coalitionName(report.corrupt)}`), rowTable(simulator)],
    ),
  );
}
