// Draws a QR-bill's receipt and payment part, with the measures of SIX's style guide. No theme changes them.
import { type BlockOptions, block, type Content, line, path, qrCode, text } from "octavo";
import { groupInFours } from "../references.js";
import type { QrBill, QrBillParty } from "../types.js";
import { headingsFor, type QrBillHeadings } from "./headings.js";

export const mm = (length: number): number => (length * 72) / 25.4;

/** In millimetres. The notice about cutting stands above the slip. */
export const SLIP = { width: 210, height: 105, receiptWidth: 62, notice: 5 };

/** Content at a place that is given in millimetres. */
const at = (x: number, y: number, width: number, content: Content, options?: BlockOptions) =>
  block(content, { x: mm(x), y: mm(y), width: mm(width), ...options });

/** The sizes of a heading and of a value, and the distance between lines, in points. */
interface TypeSizes {
  readonly heading: number;
  readonly value: number;
  readonly leading: number;
}

/** The recommended sizes come first. The others are for long names and addresses, and no size may be under 6 pt. */
const RECEIPT_TYPE = { heading: 6, value: 8, leading: 9 };
const SMALL_RECEIPT_TYPE = { heading: 6, value: 6, leading: 6.8 };
const PAYMENT_TYPE = { heading: 8, value: 10, leading: 11 };
const SMALL_PAYMENT_TYPE = { heading: 6, value: 8, leading: 8.4 };

interface Field {
  readonly heading: string;
  readonly lines: readonly string[];
  /** The width and height of a box to fill in by hand, in millimetres. */
  readonly blank?: readonly [number, number];
}

function cornerMarks([width, height]: readonly [number, number]): Content {
  const [right, bottom, arm] = [mm(width), mm(height), mm(3)];
  const top = `M0 ${arm}V0H${arm}M${right - arm} 0H${right}V${arm}`;
  const foot = `M${right} ${bottom - arm}V${bottom}H${right - arm}M${arm} ${bottom}H0V${bottom - arm}`;
  return path(top + foot, { stroke: { width: 0.75, color: "black" } });
}

function fieldOf({ heading, lines, blank }: Field, type: TypeSizes): Content {
  return block([
    text(heading, { size: type.heading, weight: "bold", lineHeight: type.leading / type.heading }),
    lines.map((each) => text(each, { size: type.value, lineHeight: type.leading / type.value })),
    blank && cornerMarks(blank),
  ]);
}

/** Whether the fields surely fit an area of this size in millimetres. It overestimates the width of Arial's letters. */
function fits(fields: readonly Field[], { value, leading }: TypeSizes, width: number, height: number): boolean {
  const emsOf = (each: string) => 1.05 * each.length - 0.45 * each.replace(/[^a-ln-vx-z\d .,-]/g, "").length;
  const linesOf = (each: string) => {
    const widths = (emsOf(each) * value) / mm(width);
    // Text that wraps leaves the ends of its lines empty.
    return widths <= 1 ? 1 : Math.ceil(1.3 * widths);
  };
  const heightOf = ({ lines, blank }: Field) =>
    leading * lines.reduce((sum, each) => sum + linesOf(each), 2) + mm(blank?.[1] ?? 0);
  return fields.reduce((sum, field) => sum + heightOf(field), -leading) <= mm(height);
}

function partyLines(
  { name, street, houseNumber, postalCode, city, country }: QrBillParty,
  withStreet: boolean,
): string[] {
  const place = `${country === "CH" ? "" : `${country}-`}${postalCode} ${city}`;
  return [name, withStreet ? `${street} ${houseNumber}`.trim() : "", place].filter(Boolean);
}

function fieldsOf(bill: QrBill, headings: QrBillHeadings, isReceipt: boolean, withStreet = true): Field[] {
  const { iban, creditor, debtor, reference, message } = bill;
  return [
    { heading: headings.account, lines: [groupInFours(iban), ...partyLines(creditor, withStreet)] },
    ...(reference ? [{ heading: headings.reference, lines: [reference] }] : []),
    ...(message && !isReceipt ? [{ heading: headings.information, lines: [message] }] : []),
    debtor
      ? { heading: headings.payableBy, lines: partyLines(debtor, withStreet) }
      : { heading: headings.payableByBlank, lines: [], blank: isReceipt ? [52, 20] : [65, 25] },
  ];
}

const stacked = (fields: readonly Field[], type: TypeSizes, gap = type.leading) =>
  block(
    fields.map((field) => fieldOf(field, type)),
    { gap },
  );

const titleOf = (title: string) => text(title, { size: 11, weight: "bold", lineHeight: 1.1 });

function amountSection({ currency, amount }: QrBill, headings: QrBillHeadings, x: number, type: TypeSizes): Content {
  const spaced = { ...type, leading: type.leading + 2 };
  return [
    at(x, 68, 14, fieldOf({ heading: headings.currency, lines: [currency] }, spaced)),
    at(
      x + 15,
      68,
      36,
      fieldOf({ heading: headings.amount, lines: [amount.replace(/\B(?=(\d{3})+\.)/g, " ")] }, spaced),
    ),
  ];
}

function receipt(bill: QrBill, headings: QrBillHeadings): Content {
  // The guidelines let a receipt leave out the streets for lack of room.
  const [whole, short] = [fieldsOf(bill, headings, true), fieldsOf(bill, headings, true, false)];
  const fields = [whole, short].find((each) => fits(each, RECEIPT_TYPE, 52, 56));
  return [
    at(5, 5, 52, titleOf(headings.receipt)),
    at(5, 12, 52, fields ? stacked(fields, RECEIPT_TYPE) : stacked(short, SMALL_RECEIPT_TYPE, 4)),
    amountSection(bill, headings, 5, RECEIPT_TYPE),
    at(5, 82, 52, text(headings.acceptancePoint, { size: 6, weight: "bold", align: "right" })),
  ];
}

/** The code of 46 mm, with the Swiss cross of 7 mm on its middle. */
function swissCode({ text: payload }: QrBill): Content {
  const [x, y, size] = [67, 17, 46];
  const centred = (width: number, height: number, background: string) =>
    at(x + (size - width) / 2, y + (size - height) / 2, width, [], { height: mm(height), background });
  return [
    at(x, y, size, qrCode(payload, { size: mm(size), errorCorrection: "M", quietZone: 0, alt: "Swiss QR Code" })),
    [centred(7, 7, "white"), centred(6, 6, "black"), centred(3.89, 1.17, "white"), centred(1.17, 3.89, "white")],
  ];
}

function paymentPart(bill: QrBill, headings: QrBillHeadings): Content {
  const fields = fieldsOf(bill, headings, false);
  return [
    at(67, 5, 51, titleOf(headings.paymentPart)),
    swissCode(bill),
    amountSection(bill, headings, 67, PAYMENT_TYPE),
    at(
      118,
      5,
      87,
      fits(fields, PAYMENT_TYPE, 87, 85) ? stacked(fields, PAYMENT_TYPE) : stacked(fields, SMALL_PAYMENT_TYPE, 5),
    ),
  ];
}

/** The slip and the notice above it. `place` positions it on the page. */
export function qrBillSlip(bill: QrBill, locale: string, place?: BlockOptions): Content {
  const { lang, headings } = headingsFor(locale);
  const stroke = { width: 0.5, color: "black", dash: "dashed" } as const;
  const slip = [
    receipt(bill, headings),
    paymentPart(bill, headings),
    line({ x: 0, y: 0, width: mm(SLIP.width), stroke }),
    line({ x: mm(SLIP.receiptWidth), y: 0, height: mm(SLIP.height), stroke }),
  ];
  return block(
    [
      at(0, 1, SLIP.width, text(headings.separate, { size: 7, align: "center" })),
      at(0, SLIP.notice, SLIP.width, slip, { height: mm(SLIP.height), background: "white" }),
    ],
    {
      ...place,
      width: mm(SLIP.width),
      height: mm(SLIP.notice + SLIP.height),
      text: { font: "Arial", color: "black", lang, direction: "ltr", align: "left", weight: 400, lineHeight: 1.2 },
    },
  );
}
