// The recipes, by their names on the command line.
import {
  BrandedInvoice,
  Certificate,
  Invoice,
  type InvoiceRecipe,
  Payslip,
  Receipt,
  type Recipe,
  Statement,
  Ticket,
} from "octavo/recipes";
import { isRecord } from "../../base/check.js";
import { suggest } from "../../base/suggest.js";
import { usageError } from "./problem.js";

export interface RecipeInfo {
  readonly name: string;
  readonly recipe: Pick<Recipe<never, never>, "schema" | "document"> & Partial<Pick<InvoiceRecipe, "xml">>;
  /** Fields whose presence shows that a data file is meant for this recipe. */
  readonly distinctiveFields: readonly string[];
  /** Fields that count only if the data has no distinctive ones, since they may be mistakes in another recipe's data. */
  readonly commonFields?: readonly string[];
}

const CATALOG: readonly RecipeInfo[] = [
  { name: "invoice", recipe: Invoice, distinctiveFields: ["items", "buyer", "dueDate"] },
  { name: "branded-invoice", recipe: BrandedInvoice, distinctiveFields: [] },
  { name: "statement", recipe: Statement, distinctiveFields: ["account", "period", "openingBalance"] },
  { name: "receipt", recipe: Receipt, distinctiveFields: ["lines"] },
  { name: "certificate", recipe: Certificate, distinctiveFields: ["recipient", "sealLine"] },
  {
    name: "payslip",
    recipe: Payslip,
    distinctiveFields: ["employer", "earnings", "payDate"],
  },
  {
    name: "ticket",
    recipe: Ticket,
    distinctiveFields: ["tickets", "venue", "holder", "seat", "placement"],
    commonFields: ["from", "time", "code", "gate", "section", "row", "category"],
  },
  {
    name: "resume",
    get recipe() {
      return require("octavo/resume").Resume;
    },
    distinctiveFields: ["cv", "basics", "work", "education", "skills"],
  },
];

export const RECIPE_NAMES = CATALOG.map(({ name }) => name);

const normalizeName = (name: string) => name.toLowerCase().replace(/[-_]/g, "").replaceAll("é", "e");

export const findRecipe = (name: string) => CATALOG.find((each) => normalizeName(each.name) === normalizeName(name));

export function requireRecipe(name: string): RecipeInfo {
  const found = findRecipe(name);
  if (!found) throw usageError(`There is no recipe "${name}".`, suggest(name, RECIPE_NAMES));
  return found;
}

/** Finds the recipe from the names of a record's fields. Returns undefined unless exactly one recipe fits. */
export function detectRecipe(fields: readonly string[]): RecipeInfo | undefined {
  const candidates = CATALOG.filter(({ distinctiveFields: marks }) => marks.some((field) => fields.includes(field)));
  if (candidates.length === 0)
    return CATALOG.find((each) => each.commonFields?.some((field) => fields.includes(field)));
  if (candidates.length === 1) return candidates[0];
  // A statement has "lines" too, like a receipt. So a recipe also wins if only its schema has all the distinctive
  // fields that the data has.
  const presentFields = candidates.flatMap((each) => each.distinctiveFields).filter((field) => fields.includes(field));
  const fullMatches = candidates.filter(({ recipe: { schema } }) => {
    const { properties } = schema;
    return isRecord(properties) && presentFields.every((field) => field in properties);
  });
  return fullMatches.length === 1 ? fullMatches[0] : undefined;
}
