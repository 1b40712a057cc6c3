// Hues are Okabe and Ito's, which colour-blind readers can tell apart. A symbol or a word always goes with them.
import type { Tone } from "./inline.js";

export const symbols: Record<Tone, string> = {
  holds: "✓",
  fails: "✗",
  unproved: "?",
  assumed: "◇",
  warning: "!",
  note: "•",
  uniform: "●",
  computed: "=",
};

export type Hue = "green" | "red" | "amber" | "blue" | "grey";

export const hues: Record<Tone, Hue> = {
  holds: "green",
  fails: "red",
  unproved: "amber",
  assumed: "blue",
  warning: "amber",
  note: "grey",
  uniform: "blue",
  computed: "green",
};

/** For HTML, which cannot ask for the theme: each reads on white and on black. */
export const midtones: Record<Hue, string> = {
  green: "0,158,115",
  red: "222,84,16",
  amber: "204,136,0",
  blue: "46,139,205",
  grey: "128,134,144",
};

export type Colour = Hue | `${Hue}Tint` | "paper" | "ink" | "rule" | "lane";

/** For figures: in a light theme, and in a dark one. No two light values are the same. */
export const colours: Record<Colour, [light: string, dark: string]> = {
  paper: ["#ffffff", "#16181c"],
  ink: ["#1b1f24", "#e8eaed"],
  rule: ["#c3c8d0", "#4b515b"],
  lane: ["#f5f6f8", "#202329"],
  grey: ["#666e7a", "#9ba3af"],
  greyTint: ["#e9ebef", "#30343c"],
  green: ["#00805d", "#3fcfa0"],
  greenTint: ["#dff3ec", "#123a2e"],
  red: ["#c8480a", "#ff8a50"],
  redTint: ["#fde6da", "#4a2312"],
  amber: ["#a06a00", "#f0b840"],
  amberTint: ["#fdf0cf", "#42330f"],
  blue: ["#0068a8", "#62b6ee"],
  blueTint: ["#deeefa", "#14324a"],
};
