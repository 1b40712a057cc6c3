// The machine's own fonts are never used, so that the same picture gives the same bytes everywhere.
import { createRequire } from "node:module";

const { resolve } = createRequire(import.meta.url);

export const fontFiles = {
  sans: resolve("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf"),
  sansBold: resolve("@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf"),
  symbols: resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
  mono: resolve("dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf"),
  monoBold: resolve("dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf"),
};
