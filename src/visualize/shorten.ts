// Views summarise by counting rows. Long names or a huge field can still make one too big for a notebook.
import { type Block, muted, paragraph } from "./document.js";

const omission = paragraph(muted("Too large to show here. Export the result as JSON for all of it."));

/** At most this many lines of each table and listing, and of the folds only as many, and no minor one. */
export function shortened(blocks: readonly Block[], lines: number): Block[] {
  let folds = 0;
  return blocks.map((block): Block => {
    switch (block.kind) {
      case "table":
        return { ...block, limit: Math.min(lines, block.limit ?? lines) };
      case "listing": {
        const all = block.text.split("\n");
        return all.length > lines ? { ...block, text: [...all.slice(0, lines), "…"].join("\n") } : block;
      }
      case "figure":
        return { ...block, fallback: shortened(block.fallback, lines) };
      case "fold":
        return {
          ...block,
          blocks: block.inText === "nothing" || ++folds > lines ? [omission] : shortened(block.blocks, lines),
        };
      default:
        return "blocks" in block ? { ...block, blocks: shortened(block.blocks, lines) } : block;
    }
  });
}
