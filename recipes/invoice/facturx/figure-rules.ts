// EN 16931's rules on the currency, the lines and the sums, and the limits of the validators' arithmetic.
import type { PathSegment } from "octavo";
import { type Decimal, rounded, sumOf, toDigits } from "../../shared/decimal.js";
import { passHint, type RecipeFaultInit } from "../../shared/faults.js";
import type { CheckedInvoice } from "../data.js";
import type { Calculation } from "../totals.js";
import { isCurrentCurrency, unitCodeOf } from "./codes.js";
import { isAmbiguousIn } from "./unit-words.js";

/** XML Schema asks no validator to read a longer decimal. */
const MOST_DIGITS = 18;

/** The Schematron adds some amounts up as doubles, which lose cents not far above this. */
const LARGEST_SUM = "1e12";

function* digitFaults(
  owner: readonly PathSegment[],
  figures: Readonly<Record<string, Decimal | null | undefined>>,
): Generator<RecipeFaultInit> {
  for (const [name, figure] of Object.entries(figures)) {
    if (!figure || toDigits(figure.abs(), 0).replace(/^0|\./g, "").length <= MOST_DIGITS) continue;
    const path = [...owner, name];
    yield { rule: "XSD", path, message: `it has more than ${MOST_DIGITS} digits`, hint: "round it to fewer." };
  }
}

function* itemFaults(
  item: CheckedInvoice["items"][number],
  at: readonly PathSegment[],
  locale: string,
  netPrice?: Decimal,
): Generator<RecipeFaultInit> {
  const { qty, per, taxRate, price, discount, charge } = item;
  if (price.value.lt(0)) {
    const hint = "make the quantity negative instead, or move it to discounts.";
    yield { rule: "BR-27", path: [...at, "price"], message: "a price cannot be negative", hint };
  }
  if (!unitCodeOf(item.unit)) {
    const hint = passHint(
      'a code of UN/ECE Recommendation 20, such as "HUR" for hours, "DAY", "KGM" or "C62" for pieces',
    );
    yield { rule: "BR-CL-23", path: [...at, "unit"], message: "the unit has no code", hint };
  }
  if (isAmbiguousIn(locale, item.unit ?? "")) {
    const message = "in this language, the unit can be a millilitre or a linear metre";
    yield {
      rule: "BR-CL-23",
      path: [...at, "unit"],
      message,
      hint: passHint('"MLT" for millilitres, or "m" for metres'),
    };
  }
  for (const [name, rule] of [
    ["discount", "BR-DEC-24"],
    ["charge", "BR-DEC-27"],
  ] as const) {
    const change = item[name];
    if (change && !rounded(change, 2).eq(change))
      yield { rule, path: [...at, name], message: "an amount has at most two decimals", hint: "round it." };
  }
  yield* digitFaults(at, { qty, per, taxRate, price: netPrice, discount, charge });
}

export function* figureFaults(invoice: CheckedInvoice, sums: Calculation, locale: string): Generator<RecipeFaultInit> {
  const { currency, items } = invoice;
  if (!isCurrentCurrency(currency)) {
    const message = `${currency} is not among the currencies that validators accept`;
    yield { rule: "BR-CL-04", path: "currency", message, hint: "bill in another currency, or without facturX." };
  } else if (sums.places > 2) {
    const message = `${currency} has ${sums.places} decimals, and an e-invoice's amounts have at most two`;
    yield { rule: "BR-DEC-14", path: "currency", message, hint: "bill in another currency, or without facturX." };
  }
  if (items.length === 0) yield { rule: "BR-16", path: "items", message: "there is no line", hint: "add an item." };
  for (const [index, item] of items.entries())
    yield* itemFaults(item, ["items", index], locale, sums.lines[index]?.price.value);
  for (const list of ["discounts", "charges"] as const)
    for (const [index, { taxRate }] of sums[list].entries()) yield* digitFaults([list, index], { taxRate });
  if (sums.paid.abs().gte(LARGEST_SUM))
    yield { rule: "BR-CO-16", path: "paid", message: "it is a trillion or more", hint: passHint("what was paid") };
  const parts = [...sums.lines, ...sums.allowances, ...sums.charges];
  if (sumOf(parts.map(({ amount }) => amount.abs())).gte(LARGEST_SUM)) {
    const message = "the amounts come to a trillion or more, which validators cannot add up exactly";
    yield { rule: "BR-CO-14", path: "items", message, hint: "divide it into several invoices." };
  }
}
