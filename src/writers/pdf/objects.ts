// PDF objects (ISO 32000, 7.3), built on pdf-lib's low-level classes.
//
// Some of those classes are replaced by `RawObject`: pdf-lib keeps references and names in pools that never shrink,
// prints numbers as the runtime does, and escapes nothing in literal strings.
import PDFArray from "pdf-lib/es/core/objects/PDFArray.js";
import PDFDict from "pdf-lib/es/core/objects/PDFDict.js";
import PDFHexString from "pdf-lib/es/core/objects/PDFHexString.js";
import PDFName from "pdf-lib/es/core/objects/PDFName.js";
import PDFObject from "pdf-lib/es/core/objects/PDFObject.js";
import type PDFContext from "pdf-lib/es/core/PDFContext.js";

export type { PDFObject };

/** An object that is written as this ASCII text. */
export class RawObject extends PDFObject {
  constructor(private readonly source: string) {
    super();
  }

  override sizeInBytes(): number {
    return this.source.length;
  }

  override copyBytesInto(buffer: Uint8Array, offset: number): number {
    for (let index = 0; index < this.source.length; index++) buffer[offset + index] = this.source.charCodeAt(index);
    return this.source.length;
  }
}

export class Ref extends RawObject {
  constructor(readonly id: number) {
    super(`${id} 0 R`);
  }
}

/**
 * A number must be an integer. A string is written as a name, and must need no escapes. Undefined entries are left out.
 */
export type PdfValue = PDFObject | number | string | boolean | readonly PdfValue[] | PdfDictionary;

export interface PdfDictionary {
  readonly [key: string]: PdfValue | undefined;
}

// @ts-expect-error A context serves only to look up references, and a real one would keep every object.
const NO_CONTEXT: PDFContext = undefined;

/** This cannot use `instanceof`, since a bundle that is loaded later has its own copy of these classes. */
const isObject = (value: PdfValue): value is PDFObject => typeof value === "object" && "copyBytesInto" in value;
const isList = (value: PdfValue): value is readonly PdfValue[] => Array.isArray(value);

/** A dictionary's entries keep the order in which they are written here. */
export function toObject(value: PdfValue): PDFObject {
  if (isObject(value)) return value;
  if (typeof value === "string") return new RawObject(`/${value}`);
  if (typeof value !== "object") return new RawObject(String(value));
  if (isList(value)) {
    const array = PDFArray.withContext(NO_CONTEXT);
    for (const item of value) array.push(toObject(item));
    return array;
  }
  const dictionary = PDFDict.withContext(NO_CONTEXT);
  for (const [key, entry] of Object.entries(value))
    if (entry !== undefined) dictionary.set(PDFName.of(key), toObject(entry));
  return dictionary;
}

export const refList = (ids: readonly number[]): string => `[${ids.map((id) => `${id} 0 R`).join(" ")}]`;

/** A number object from an integer count of thousandths: 1500 gives `1.5`. */
export function thousandths(value: number): PDFObject {
  return new RawObject(formatThousandths(value));
}

export function formatThousandths(value: number): string {
  const fraction = String(1000 + (Math.abs(value) % 1000))
    .slice(1)
    .replace(/0+$/, "");
  return `${value < 0 ? "-" : ""}${Math.floor(Math.abs(value) / 1000)}${fraction && "."}${fraction}`;
}

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => (0x100 + byte).toString(16).slice(1).toUpperCase());

export const hex16 = (value: number): string => `${HEX_BYTES[value >> 8]}${HEX_BYTES[value & 0xff]}`;

/** UTF-16BE in hexadecimal. Half of a surrogate pair becomes U+FFFD. */
export function utf16Hex(text: string): string {
  let hex = "";
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if ((text.codePointAt(index) ?? 0) > 0xffff) hex += hex16(unit) + hex16(text.charCodeAt(++index));
    else hex += hex16(unit >= 0xd800 && unit <= 0xdfff ? 0xfffd : unit);
  }
  return hex;
}

export function hexString(hex: string): PDFObject {
  return PDFHexString.of(hex);
}

/** A text string (7.9.2.2). It is escaped or written in hexadecimal, so no character can end it early. */
export function textString(text: string): PDFObject {
  return /^[ -~]*$/.test(text)
    ? new RawObject(`(${text.replace(/[\\()]/g, "\\$&")})`)
    : hexString(`FEFF${utf16Hex(text)}`);
}

/** `textString` in PDF syntax. */
export function textStringSyntax(text: string): string {
  const object = textString(text);
  const bytes = new Uint8Array(object.sizeInBytes());
  object.copyBytesInto(bytes, 0);
  return new TextDecoder().decode(bytes);
}

/** Readers store integers in 32 bits. A larger coordinate is far outside any picture. */
const MAX_COORDINATE = 2e9;

export const clampCoordinate = (value: number) => Math.max(-MAX_COORDINATE, Math.min(MAX_COORDINATE, value)) || 0;

/** Formats a real number with about seven significant digits. PDF allows no exponent. */
export function real(value: number): string {
  const size = Math.abs(clampCoordinate(value));
  let [places, scale] = [0, 1];
  for (; places < 15 && size * scale < 1e6; places++) scale *= 10;
  const digits = String(Math.round(size * scale)).padStart(places + 1, "0");
  const whole = digits.slice(0, digits.length - places);
  const fraction = digits.slice(whole.length).replace(/0+$/, "");
  const text = fraction ? `${whole === "0" ? "" : whole}.${fraction}` : whole;
  return value < 0 && text !== "0" ? `-${text}` : text;
}

export const reals = (values: readonly number[]): string => values.map(real).join(" ");
export const realObject = (value: number): PDFObject => new RawObject(real(value));
export const realArray = (values: readonly number[]): PDFObject => new RawObject(`[${reals(values)}]`);
