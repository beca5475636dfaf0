// The recipes, by their names on the command line.
import { BrandedInvoice, Certificate, Invoice, Receipt, type Recipe, Statement } from "octavo/recipes";
import { isRecord } from "../../base/check.js";
import { suggest } from "../../base/suggest.js";
import { wrongCall } from "./problem.js";

export interface Listing {
  readonly name: string;
  readonly recipe: Pick<Recipe<never, never>, "schema" | "document">;
  /** Fields that tell its data from the others'. */
  readonly marks: readonly string[];
}

const CATALOG: readonly Listing[] = [
  { name: "invoice", recipe: Invoice, marks: ["items", "buyer", "dueDate"] },
  { name: "branded-invoice", recipe: BrandedInvoice, marks: [] },
  { name: "statement", recipe: Statement, marks: ["account", "period", "openingBalance"] },
  { name: "receipt", recipe: Receipt, marks: ["lines"] },
  { name: "certificate", recipe: Certificate, marks: ["recipient", "sealLine"] },
  {
    name: "resume",
    get recipe() {
      return require("octavo/resume").Resume;
    },
    marks: ["cv", "basics", "work", "education", "skills"],
  },
];

export const RECIPE_NAMES = CATALOG.map(({ name }) => name);

const squeezed = (name: string) => name.toLowerCase().replace(/[-_]/g, "").replaceAll("é", "e");

export const findRecipe = (name: string) => CATALOG.find((each) => squeezed(each.name) === squeezed(name));

export function recipeCalled(name: string): Listing {
  const found = findRecipe(name);
  if (!found) throw wrongCall(`There is no recipe "${name}".`, suggest(name, RECIPE_NAMES));
  return found;
}

/** The one recipe that data with these fields can be meant for. */
export function recipeWith(fields: readonly string[]): Listing | undefined {
  const marked = CATALOG.filter(({ marks }) => marks.some((mark) => fields.includes(mark)));
  if (marked.length === 1) return marked[0];
  // A statement has "lines" too, so a recipe also wins if it alone has every mark that the data has.
  const marks = marked.flatMap((each) => each.marks).filter((mark) => fields.includes(mark));
  const whole = marked.filter(({ recipe: { schema } }) => {
    const { properties } = schema;
    return isRecord(properties) && marks.every((mark) => mark in properties);
  });
  return whole.length === 1 ? whole[0] : undefined;
}
