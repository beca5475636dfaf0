// The fields that state the tax of a line, and what they mean. The categories are EN 16931's.
import * as v from "valibot";
import { type Decimal, ZERO } from "./decimal.js";
import { optionalString, percentage, requiredText, strictObject } from "./fields.js";
import type { Labels } from "./labels/names.js";
import { rejecting } from "./parse.js";
import type { TaxCategory } from "./types.js";

const CATEGORIES = ["S", "Z", "E", "AE", "K", "G", "O"] as const;
const MAX_TAXES_ON_A_LINE = 10;

const namedTax = strictObject({
  name: requiredText,
  rate: percentage,
  compound: v.nullish(v.boolean("true or false")),
});

export const TAX_FIELDS = {
  taxRate: v.nullish(percentage),
  taxes: v.nullish(
    v.pipe(
      v.array(namedTax, "an array of { name, rate }"),
      v.maxLength(MAX_TAXES_ON_A_LINE, `at most ${MAX_TAXES_ON_A_LINE} taxes`),
    ),
  ),
  taxCategory: v.nullish(v.picklist(CATEGORIES, `one of ${CATEGORIES.join(", ")}`)),
  exemptionReason: optionalString,
};

export type CheckedTax = v.InferOutput<v.ObjectSchema<typeof TAX_FIELDS, undefined>>;

/** The path of an issue, from the object that is being checked. */
export function issuePath(input: unknown, first: string | number, ...rest: readonly (string | number)[]) {
  const item = (key: string | number) => ({ type: "unknown", origin: "value", input, key, value: undefined }) as const;
  return [item(first), ...rest.map(item)] satisfies [v.IssuePathItem, ...v.IssuePathItem[]];
}

/**
 * Checks that a line's tax fields agree. It has `taxRate` or `taxes`, with no tax twice. The category "S" (standard) must
 * have a rate, and no other may have one above 0.
 */
export function checkTaxFields<Line extends CheckedTax>() {
  return v.rawCheck<Line>(({ dataset, addIssue }) => {
    if (!dataset.typed) return;
    const line = dataset.value;
    const { taxRate, taxes, taxCategory } = line;
    const bearsNoTax = `0 in the category ${taxCategory}, which bears no tax`;
    if (!taxes?.length) {
      if (taxCategory && (taxCategory === "S" ? !taxRate : taxRate?.gt(0)))
        addIssue({ input: taxRate ?? null, message: bearsNoTax, path: issuePath(line, "taxRate") });
      return;
    }
    if (taxRate) {
      const message = rejecting("the line also has taxes", "leave it out, or add it to taxes with a name.");
      addIssue({ message, path: issuePath(line, "taxRate") });
    }
    for (const [index, { name, rate }] of taxes.entries()) {
      if (taxCategory && taxCategory !== "S" && rate.gt(0))
        addIssue({ input: rate, message: bearsNoTax, path: issuePath(line, "taxes", index, "rate") });
      if (taxes.findIndex((other) => other.name.trim() === name.trim() && other.rate.eq(rate)) === index) continue;
      const message = rejecting("the line has this tax twice", "remove one, or give them different names.");
      addIssue({ message, path: issuePath(line, "taxes", index) });
    }
  });
}

/** One tax at one rate. */
export interface TaxKind {
  /** Undefined for a `taxRate`, which has the locale's word for tax. */
  readonly name: string | undefined;
  readonly category: TaxCategory;
  readonly rate: Decimal;
  /** Whether it is also charged on the taxes before it. */
  readonly isCompound: boolean;
}

/** The taxes of a line, with defaults filled in. The list is empty if the line states none. */
export function taxKindsOf({ taxRate, taxes, taxCategory, exemptionReason }: CheckedTax): TaxKind[] {
  if (taxes?.length) {
    return taxes.map(({ name, rate, compound }) => ({
      name: name.trim(),
      category: rate.gt(0) || taxCategory === "S" ? "S" : (taxCategory ?? "Z"),
      rate,
      isCompound: compound === true,
    }));
  }
  if (!taxRate && !taxCategory && !exemptionReason) return [];
  const rate = taxRate ?? ZERO;
  const category = taxCategory ?? (rate.gt(0) ? "S" : taxRate ? "Z" : "E");
  return [{ name: undefined, category, rate, isCompound: false }];
}

export function statesTax({ taxRate, taxes, taxCategory, exemptionReason }: CheckedTax): boolean {
  return Boolean(taxRate || taxes?.length || taxCategory || exemptionReason);
}

export const taxKindKey = ({ category, rate, name = "" }: TaxKind): string => `${category} ${rate} ${name}`;

/** A text that is equal for lines that are taxed alike. It is empty for a line that states no tax. */
export function taxKindsKey(kinds: readonly TaxKind[]): string {
  // A name has no control characters.
  const keys = kinds.map((kind) => taxKindKey(kind) + (kind.isCompound ? "\x01" : ""));
  // The order matters only to a compound tax.
  return (kinds.some(({ isCompound }) => isCompound) ? keys : keys.sort()).join("\0");
}

/** Sorts the highest rate first. */
export function compareTaxKinds(a: TaxKind, b: TaxKind): number {
  return b.rate.cmp(a.rate) || CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category);
}

export function categoryName(category: TaxCategory, labels: Labels): string | undefined {
  const { zeroRated: Z, exempt: E, reverseCharge: AE, intraCommunity: K, export: G, outOfScope: O } = labels;
  return { S: undefined, Z, E, AE, K, G, O }[category];
}
