// Checks of a barcode's data. `name` is always the symbology's name for messages, such as "EAN-13".

import { describe, invalid, mismatch } from "../../base/check.js";
import { OctavoError } from "../../base/error.js";

export function checkLength(name: string, length: number, max: number, unit: string): void {
  if (length <= max) return;
  throw new OctavoError("limit_exceeded", `The data has ${length} ${unit}, but the limit for ${name} is ${max}.`, {
    path: "data",
    hint: "shorten it, or divide it between several codes.",
    details: { limit: "barcodeLength", value: max },
  });
}

export function nonEmptyText(data: unknown): string {
  if (typeof data === "string" && data !== "") return data;
  const hint = typeof data === "number" ? "pass a string, since a number loses its leading zeros." : undefined;
  throw mismatch("data", "a string with some text", data, hint);
}

/** Refuses the first character that `forbidden` matches. */
export function checkCharacters(name: string, text: string, forbidden: RegExp, hint: string): void {
  const found = forbidden.exec(text);
  if (!found) return;
  const code = (found[0].codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const summary = `${name} cannot hold ${describe(found[0])} (U+${code}), which is character ${found.index + 1} of the data.`;
  throw invalid("data", summary, hint);
}

export function digitsOf(name: string, data: unknown): string {
  const text = nonEmptyText(data);
  checkCharacters(name, text, /\D/u, "pass only the digits 0 to 9, with no spaces or hyphens.");
  return text;
}

/** GS1's check digit. From the right, the digits count three times and once in turn. */
export function checkDigitOf(digits: string): string {
  const sum = [...digits].reverse().reduce((total, digit, index) => total + Number(digit) * (index % 2 ? 1 : 3), 0);
  return String((10 - (sum % 10)) % 10);
}

/** Gives all `length` digits. It adds the check digit if that is missing, and verifies it otherwise. */
export function withCheckDigit(name: string, data: unknown, length: number, checkOf = checkDigitOf): string {
  const digits = digitsOf(name, data);
  if (digits.length !== length && digits.length !== length - 1) {
    const summary = `${name} takes ${length} digits, or ${length - 1} without the check digit, but the data has ${digits.length}.`;
    throw invalid("data", summary, 'correct the number, or choose another "type".');
  }
  const body = digits.slice(0, length - 1);
  const check = checkOf(body);
  if (digits.length === length && !digits.endsWith(check)) {
    const summary = `The check digit of ${describe(digits)} is ${digits.at(-1)}, but the digits before it give ${check}.`;
    throw invalid("data", summary, "look for a mistyped digit.");
  }
  return body + check;
}
