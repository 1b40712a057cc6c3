export const kernelName = "prelude";
export const displayName = "Prelude";

/** Cells without a magic are TypeScript, and that is what front ends should highlight and export. */
export const languageInfo = {
  name: "typescript",
  version: "5.0",
  mimetype: "text/typescript",
  file_extension: ".ts",
  pygments_lexer: "typescript",
  codemirror_mode: "typescript",
} as const;
