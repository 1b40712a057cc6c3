export type Sort = "term" | "constraint" | "vector";

export const sortNames: Record<Sort, string> = {
  term: "a field expression",
  constraint: "a constraint",
  vector: "a bit vector",
};
