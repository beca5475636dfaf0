// The built-in themes.
import type { RecipeTheme, ThemeName } from "./types.js";

export const TEXT_COLOR = "#18181b";

export const DENSITIES = { compact: 0.7, normal: 1, relaxed: 1.25 } as const;

const standard: RecipeTheme = {
  colors: { accent: TEXT_COLOR, text: TEXT_COLOR, muted: "#5f5f6a", rule: "#e0e0e4" },
  font: undefined,
  headingFont: undefined,
  size: 9.5,
  titleScale: 2.7,
  titleWeight: "bold",
  captions: "muted",
  density: DENSITIES.normal,
  radius: 6,
  header: "split",
  band: "tint",
  rules: "horizontal",
  tableHeader: "line",
  total: "line",
};

export const PRESETS: Readonly<Record<ThemeName, RecipeTheme>> = {
  standard,
  banner: {
    ...standard,
    colors: { ...standard.colors, accent: "#1e40af" },
    titleScale: 2.6,
    captions: "accent",
    radius: 8,
    header: "banner",
    tableHeader: "tint",
    total: "fill",
  },
  classic: {
    ...standard,
    colors: { accent: "#6b1d2a", text: "#1f1a17", muted: "#655b54", rule: "#ddd5cc" },
    font: "Noto Serif",
    titleScale: 2.2,
    titleWeight: "normal",
    captions: "small-caps",
    radius: 0,
    header: "centered",
    band: "lines",
    total: "double",
  },
  minimal: {
    ...standard,
    colors: { ...standard.colors, accent: "#c2410c", muted: "#71717a" },
    size: 9,
    titleScale: 5,
    titleWeight: "normal",
    density: DENSITIES.relaxed,
    radius: 0,
    header: "stacked",
    band: "plain",
    rules: "none",
  },
  ledger: {
    ...standard,
    colors: { accent: "#14532d", text: "#111111", muted: "#4b5350", rule: "#9fb0a6" },
    size: 8.5,
    titleScale: 2.1,
    captions: "accent",
    density: DENSITIES.compact,
    radius: 0,
    band: "outline",
    rules: "grid",
    tableHeader: "fill",
    total: "fill",
  },
  din5008: {
    ...standard,
    colors: { ...standard.colors, accent: "#1f3a5f" },
    titleScale: 1.5,
    density: 0.8,
    radius: 0,
    header: "window",
    band: "plain",
    rules: "stripes",
  },
};
