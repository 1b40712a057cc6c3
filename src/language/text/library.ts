// The protocols that ship with the package. The first line of each says which fields it suits.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { refuse } from "./diagnostics.js";
import type { Field } from "../overture/field.js";
import { Source } from "./source.js";
import { didYouMean } from "./suggest.js";
import { readTextFile } from "./text-files.js";

const folder = new URL("../../../library/", import.meta.url);
const extension = ".prelude";

export function libraryNames(): string[] {
  const files = readdirSync(folder).filter((file) => file.endsWith(extension));
  return files.map((file) => file.slice(0, -extension.length)).sort();
}

/** Throws `InputError` if there is no such library, or it does not suit the field. */
export function loadLibrary(name: string, field: Field): Source {
  const names = libraryNames();
  if (!names.includes(name)) {
    const hint = didYouMean(name, names) ?? `The libraries are ${names.join(", ")}.`;
    refuse("unknown-library", `There is no library named ${name}.`, { hint });
  }
  const source = new Source(name + extension, readTextFile(fileURLToPath(new URL(name + extension, folder))));
  const [, relation, bound] = /^\/\/ suits: p ([=>]) (\d+)/.exec(source.text) ?? [];
  if (relation && (relation === "=" ? field.order !== BigInt(bound) : field.order <= BigInt(bound))) {
    const suited = relation === "=" ? bound : "2^31-1";
    refuse(
      "unsuited-field",
      `The library ${name} needs p ${relation} ${bound}, and the field is ${field.label}.`,
      {
        hint: `Choose the field first: %field ${suited} in a notebook, or --field ${suited}.`,
      },
    );
  }
  return source;
}
