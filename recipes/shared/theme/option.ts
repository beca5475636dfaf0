// The option `theme`: its schema, and the theme that follows from it and from the brand.
import type { Color } from "octavo";
import * as v from "valibot";
import { colorOption } from "../brand.js";
import { numberFrom, strictObject } from "../fields.js";
import type { Brand } from "../types.js";
import { DENSITIES, PRESETS } from "./presets.js";
import type { RecipeTheme, ThemeName } from "./types.js";

function oneOf<const Names extends readonly string[]>(...names: Names) {
  return v.picklist(names, `one of ${names.join(", ")}`);
}

const presetName = oneOf("standard", "banner", "classic", "minimal", "ledger", "din5008");
const family = v.pipe(v.string("the name of a font family"), v.nonEmpty("the name of a font family"));
const color = v.nullish(colorOption);

/** It is built on first use, since most documents have no tokens. */
const createTokensSchema = () =>
  strictObject({
    preset: v.nullish(presetName),
    colors: v.nullish(strictObject({ accent: color, text: color, muted: color, rule: color })),
    font: v.nullish(family),
    headingFont: v.nullish(family),
    size: v.nullish(numberFrom(6, 14)),
    titleScale: v.nullish(numberFrom(1, 6)),
    titleWeight: v.nullish(
      v.union(
        [oneOf("light", "normal", "medium", "semibold", "bold", "black"), numberFrom(100, 900)],
        'a weight, such as "bold" or 600',
      ),
    ),
    captions: v.nullish(oneOf("muted", "accent", "small-caps")),
    density: v.nullish(
      v.union(
        [oneOf("compact", "normal", "relaxed"), numberFrom(0.4, 2)],
        "compact, normal, relaxed, or a number from 0.4 to 2",
      ),
    ),
    radius: v.nullish(numberFrom(0, 24)),
    header: v.nullish(oneOf("split", "banner", "centered", "stacked", "window")),
    band: v.nullish(oneOf("tint", "outline", "lines", "plain")),
    rules: v.nullish(oneOf("horizontal", "grid", "stripes", "none")),
    tableHeader: v.nullish(oneOf("line", "tint", "fill")),
    total: v.nullish(oneOf("line", "double", "fill")),
  });

let tokensSchema: ReturnType<typeof createTokensSchema> | undefined;

export const themeOption = v.nullish(
  v.lazy((input) => (typeof input === "object" ? (tokensSchema ??= createTokensSchema()) : presetName)),
);

/** Both forms of the option, for a JSON Schema. */
export const describeThemeOption = () => v.union([presetName, createTokensSchema()]);

interface ThemeOptions {
  readonly theme?: v.InferOutput<typeof themeOption>;
  readonly brand?: Brand | null;
  readonly size?: string | null;
}

/** What a recipe looks like if the options do not say. */
export interface ThemeDefaults {
  readonly preset?: ThemeName;
  /** It takes the place of the standard theme's black. */
  readonly accent?: Color;
}

/** Everything is a little smaller on A5. */
const A5_SIZE_REDUCTION = 1.5;

/** A token wins over the brand, and the brand over the preset. */
export function resolveTheme({ theme, brand, size }: ThemeOptions, defaults: ThemeDefaults = {}): RecipeTheme {
  const tokens = typeof theme === "string" ? { preset: theme } : (theme ?? {});
  const base = PRESETS[tokens.preset ?? defaults.preset ?? "standard"];
  const { colors, density } = tokens;
  const ownAccent = base === PRESETS.standard ? defaults.accent : undefined;
  const font = tokens.font ?? (brand?.font ? undefined : base.font);
  return {
    colors: {
      accent: colors?.accent ?? brand?.color ?? ownAccent ?? base.colors.accent,
      text: colors?.text ?? base.colors.text,
      muted: colors?.muted ?? base.colors.muted,
      rule: colors?.rule ?? base.colors.rule,
    },
    font,
    headingFont: tokens.headingFont ?? font,
    size: tokens.size ?? base.size - (size === "A5" ? A5_SIZE_REDUCTION : 0),
    titleScale: tokens.titleScale ?? base.titleScale,
    titleWeight: tokens.titleWeight ?? base.titleWeight,
    captions: tokens.captions ?? base.captions,
    density: typeof density === "string" ? DENSITIES[density] : (density ?? base.density),
    radius: tokens.radius ?? base.radius,
    header: tokens.header ?? base.header,
    band: tokens.band ?? base.band,
    rules: tokens.rules ?? base.rules,
    tableHeader: tokens.tableHeader ?? base.tableHeader,
    total: tokens.total ?? base.total,
  };
}
