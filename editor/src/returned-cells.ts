import type { JupyterFrontEnd } from "@jupyterlab/application";

/** What we use of a notebook's model. */
interface NotebookModel {
  deletedCells: string[];
  cells: Iterable<{ id: string }> & { changed: { connect(slot: () => void): void } };
}

/** JupyterLab reports a cell as deleted even once it is pasted or restored. The kernel would forget its functions. */
export function keepReturnedCells({ docRegistry }: JupyterFrontEnd): void {
  docRegistry.addWidgetExtension("Notebook", {
    createNew(_panel, context) {
      const { cells, deletedCells } = context.model as unknown as NotebookModel;
      let count = [...cells].length;
      cells.changed.connect(() => {
        const present = new Set([...cells].map(({ id }) => id));
        if (present.size > count)
          deletedCells.splice(0, Infinity, ...deletedCells.filter((id) => !present.has(id)));
        count = present.size;
      });
    },
  });
}
