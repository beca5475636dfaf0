// The JSON Schema of a data file. Such a file holds a recipe's data, and may also name the recipe and give its options.
import { isRecord } from "../../base/check.js";
import { RECIPE_NAMES, type RecipeInfo } from "./catalog.js";

const text = (description: string) => ({ type: "string", description });
const object = (properties: object) => ({ type: "object", properties, additionalProperties: false });
const FONT = text("A font file, relative to this file.");

const OPTIONS = {
  name: text("The page template's name."),
  size: { enum: ["A3", "A4", "A5", "Letter", "Legal", "80mm"], description: "Only a receipt can be 80mm." },
  locale: text("A language tag, such as de-CH."),
  labels: { type: "object", additionalProperties: { type: "string" }, description: "Words in place of the locale's." },
  brand: object({
    color: {
      anyOf: [text("Such as #0f766e."), object({ cmyk: { type: "array", items: { type: "number" } } })],
    },
    logo: text("A PNG, JPEG, WebP, GIF or SVG file, relative to this file."),
    font: { anyOf: [FONT, { type: "array", items: FONT }] },
  }),
  fonts: { type: "array", items: FONT, description: "Fonts for the characters that the main font lacks." },
  missingGlyph: { enum: ["error", "replace"], description: "For a character that no font has." },
  allow: { type: "array", items: { type: "string" }, description: "Types of diagnostic whose loss is accepted." },
  maxDpi: {
    anyOf: [{ type: "number", minimum: 1 }, { const: false }],
    description: "The pixels to the inch that a much finer image is resampled to. false keeps them all.",
  },
  rounding: { enum: ["rate", "line"], description: "Tax is rounded once for each rate, or for each line." },
  pricesIncludeTax: { type: "boolean" },
  standards: { type: "array", items: { enum: ["PDF/A-2b", "PDF/A-3b", "PDF/UA-1"] } },
  facturX: { enum: ["EN16931"], description: "Attaches an invoice's data as an e-invoice." },
};

export const OPTION_NAMES = Object.keys(OPTIONS);

export function fileSchemaOf({ name, recipe: { schema } }: RecipeInfo): object {
  // A résumé has no `options`: it keeps them in its design, locale and settings.
  if (name === "resume") return schema;
  const fields = isRecord(schema.properties) ? schema.properties : {};
  return { ...schema, properties: { ...fields, recipe: { enum: RECIPE_NAMES }, options: object(OPTIONS) } };
}
