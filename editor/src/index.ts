import type { JupyterFrontEndPlugin } from "@jupyterlab/application";
import {
  EditorExtensionRegistry,
  IEditorExtensionRegistry,
  IEditorLanguageRegistry,
} from "@jupyterlab/codemirror";
import { preludeCells } from "./cells.js";
import { prelude } from "./language.js";
import { keepReturnedCells } from "./returned-cells.js";

const mime = "text/x-prelude";

const plugin: JupyterFrontEndPlugin<void> = {
  id: "prelude-kernel-editor:highlighting",
  description: "Highlights Prelude cells, magics and files.",
  autoStart: true,
  requires: [IEditorLanguageRegistry, IEditorExtensionRegistry],
  activate(application, languages: IEditorLanguageRegistry, extensions: IEditorExtensionRegistry) {
    keepReturnedCells(application);
    languages.addLanguage({
      name: "prelude",
      displayName: "Prelude",
      mime,
      extensions: ["prelude"],
      support: prelude,
    });
    application.docRegistry.addFileType({
      name: "prelude",
      displayName: "Prelude source",
      extensions: [".prelude"],
      mimeTypes: [mime],
      icon: application.docRegistry.getFileType("text")?.icon,
    });
    extensions.addExtension({
      name: "prelude-kernel-editor:cells",
      factory: ({ inline, model }) =>
        inline
          ? EditorExtensionRegistry.createImmutableExtension(
              preludeCells(model.sharedModel.getSource(), () => model.mimeType),
            )
          : null,
    });
  },
};

export default plugin;
