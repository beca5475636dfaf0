// The text styles, lines and spacing that follow from a theme.
import type { BorderLine, Color, TextStyle } from "octavo";
import { type Palette, paletteOf } from "./palette.js";
import type { RecipeTheme } from "./types.js";

export interface ThemeStyles extends Palette {
  readonly theme: RecipeTheme;
  readonly muted: Color;
  readonly bodyStyle: TextStyle & { readonly size: number };
  readonly titleStyle: TextStyle & { readonly size: number };
  /** Small secondary text, such as a footer. */
  readonly smallStyle: TextStyle;
  /** The label above a party, a fact or a column. */
  readonly captionStyle: TextStyle;
  readonly hairline: BorderLine;
  /** The padding at the left and right of the body's text, which lines it up with the text in a banner. */
  readonly textInset: number;
  /** The padding at the left and right of a table, which keeps its text off the edge of a fill or a line. */
  readonly tableInset: number;
  /** A vertical space, in points, of so many times the text's size at the normal density. */
  space(ems: number): number;
}

export function stylesOf(theme: RecipeTheme, lang: string, rtl: boolean): ThemeStyles {
  const { colors, size, font } = theme;
  const palette = paletteOf(colors.accent);
  const smallStyle = { size: "85%", color: colors.muted, weight: "normal" } as const;
  const captionStyles = {
    muted: smallStyle,
    accent: { ...smallStyle, weight: "bold", color: palette.accent },
    "small-caps": { ...smallStyle, size: "95%", smallCaps: true, letterSpacing: rtl ? 0 : "3%" },
  } as const;
  const textInset = theme.header === "banner" ? 1.6 * size : 0;
  const hasEdges = theme.tableHeader !== "line" || theme.rules === "grid" || theme.rules === "stripes";
  return {
    ...palette,
    theme,
    muted: colors.muted,
    bodyStyle: { font, size, lineHeight: 1.4, color: colors.text, lang, direction: rtl ? "rtl" : "auto" },
    titleStyle: {
      font: theme.headingFont,
      size: theme.titleScale * size,
      weight: theme.titleWeight,
      lineHeight: 1.15,
      color: palette.accent,
    },
    smallStyle,
    captionStyle: captionStyles[theme.captions],
    hairline: { width: 0.5, color: colors.rule },
    textInset,
    tableInset: textInset || (hasEdges || theme.total === "fill" ? 0.7 * size : 0),
    space: (ems) => ems * size * theme.density,
  };
}
