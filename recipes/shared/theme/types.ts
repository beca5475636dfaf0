import type { Color, FontWeight } from "octavo";

export type ThemeName = "standard" | "banner" | "classic" | "minimal" | "ledger" | "din5008";

export interface ThemeColors {
  /** Of titles, strong lines and tinted areas. Text in it is darkened until it is readable. */
  readonly accent: Color;
  readonly text: Color;
  /** Of captions and secondary text. */
  readonly muted: Color;
  /** Of thin lines. */
  readonly rule: Color;
}

/** How a business document looks. */
export interface RecipeTheme {
  readonly colors: ThemeColors;
  /** The name of a built-in family, such as "Noto Serif", or of one in the option `fonts`. */
  readonly font: string | undefined;
  /** The family of the title and the sender's name. It is `font` by default. */
  readonly headingFont: string | undefined;
  /** The size of the body's text, in points. All other sizes and all spacing follow it. */
  readonly size: number;
  /** The title's size, as a multiple of `size`. */
  readonly titleScale: number;
  readonly titleWeight: FontWeight;
  /** The small labels above parties, facts and columns. */
  readonly captions: "muted" | "accent" | "small-caps";
  /** Multiplies the vertical spacing. "compact" is 0.7, "normal" 1 and "relaxed" 1.25. */
  readonly density: number;
  /** The radius of the corners of filled areas, in points. */
  readonly radius: number;
  /** The top of the first page. "window" puts the recipient's address where a window envelope shows it. */
  readonly header: "split" | "banner" | "centered" | "stacked" | "window";
  /** The band that holds the dates and the main amount. */
  readonly band: "tint" | "outline" | "lines" | "plain";
  /** What divides the rows of a table. */
  readonly rules: "horizontal" | "grid" | "stripes" | "none";
  readonly tableHeader: "line" | "tint" | "fill";
  /** What marks the last of the totals. */
  readonly total: "line" | "double" | "fill";
}

/** Changes to a preset. Without `preset`, they change the recipe's own look. */
export type ThemeTokens = {
  readonly [Name in Exclude<keyof RecipeTheme, "colors" | "density">]?: RecipeTheme[Name] | null;
} & {
  readonly preset?: ThemeName | null;
  readonly colors?: { readonly [Name in keyof ThemeColors]?: Color | null } | null;
  readonly density?: number | "compact" | "normal" | "relaxed" | null;
};
