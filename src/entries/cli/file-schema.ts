// The JSON Schema of a data file. Such a file holds a recipe's data, and may also name the recipe and give its options.
import { CODE_TYPES } from "../../../recipes/shared/code-types.js";
import { isRecord } from "../../base/check.js";
import { RECIPE_NAMES, type RecipeInfo } from "./catalog.js";

const text = (description: string) => ({ type: "string", description });
const object = (properties: object) => ({ type: "object", properties, additionalProperties: false });
const FONT = text("A font file, relative to this file.");

const OPTIONS = {
  name: text("The page template's name."),
  size: {
    enum: ["A3", "A4", "A5", "Letter", "Legal", "80mm", "ticket"],
    description: "80mm is for receipts, and ticket for tickets.",
  },
  locale: text("A language tag, such as de-CH."),
  labels: { type: "object", additionalProperties: { type: "string" }, description: "Words in place of the locale's." },
  brand: object({
    color: {
      anyOf: [text("Such as #0f766e."), object({ cmyk: { type: "array", items: { type: "number" } } })],
    },
    logo: text("A PNG, JPEG, WebP, GIF or SVG file, relative to this file."),
    font: { anyOf: [FONT, { type: "array", items: FONT }] },
  }),
  theme: { description: "The name of a preset, or changes to one." },
  columns: { description: "The columns of an invoice's items, in order." },
  parts: {
    type: "object",
    additionalProperties: { anyOf: [{ type: "string" }, { const: false }] },
    description: "A text takes the place of the named part, and false drops it.",
  },
  fonts: {
    type: "array",
    items: { anyOf: [FONT, object({ family: text("The name that a theme uses for it."), file: FONT })] },
    description: "Fonts for the characters that the main font lacks, or for the theme.",
  },
  missingGlyph: { enum: ["error", "replace"], description: "For a character that no font has." },
  allow: { type: "array", items: { type: "string" }, description: "Types of diagnostic whose loss is accepted." },
  maxDpi: {
    anyOf: [{ type: "number", minimum: 1 }, { const: false }],
    description: "The pixels to the inch that a much finer image is resampled to. false keeps them all.",
  },
  rounding: { enum: ["rate", "line"], description: "Tax is rounded once for each rate, or for each line." },
  pricesIncludeTax: { type: "boolean" },
  decimals: { enum: [0, 1, 2, 3, 4], description: "The decimals of amounts, in place of the currency's." },
  cashRounding: { type: ["number", "string"], description: "The smallest coin, such as 0.05." },
  codeType: { enum: CODE_TYPES, description: "The type of a ticket's code." },
  onePerPage: { type: "boolean", description: "Starts a new page for each ticket." },
  standards: { type: "array", items: { enum: ["PDF/A-2b", "PDF/A-3b", "PDF/UA-1"] } },
  facturX: { enum: ["EN16931"], description: "Attaches an invoice's data as an e-invoice." },
  profile: { enum: ["en16931", "xrechnung", "peppol", "fr"], description: "The rules that an e-invoice meets." },
  syntax: { enum: ["cii", "ubl"], description: "An e-invoice's kind of XML. A PDF can hold only cii." },
};

export const OPTION_NAMES = Object.keys(OPTIONS);

/** The options whose schemas follow from the recipes' own checks. Those take time to load, and few commands need them. */
async function designOptions(): Promise<object> {
  const { jsonSchemaOf } = await import("../../../recipes/shared/json-schema.js");
  const { describeThemeOption } = await import("../../../recipes/shared/theme/option.js");
  const { describeColumnsOption } = await import("../../../recipes/invoice/column-option.js");
  const { $schema: _theme, ...theme } = jsonSchemaOf("theme", describeThemeOption());
  const { $schema: _columns, ...columns } = jsonSchemaOf("columns", describeColumnsOption());
  return { theme: { ...theme, ...OPTIONS.theme }, columns: { ...columns, ...OPTIONS.columns } };
}

export async function fileSchemaOf({ name, recipe: { schema } }: RecipeInfo): Promise<object> {
  // A résumé has no `options`: it keeps them in its design, locale and settings.
  if (name === "resume") return schema;
  const fields = isRecord(schema.properties) ? schema.properties : {};
  return {
    ...schema,
    properties: {
      ...fields,
      recipe: { enum: RECIPE_NAMES },
      options: object({ ...OPTIONS, ...(await designOptions()) }),
    },
  };
}
