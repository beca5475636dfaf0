// PDF objects (ISO 32000, 7.3), on pdf-lib's low-level classes. Its references and names live in pools that never
// shrink, its numbers print as the runtime does, and its literal strings escape nothing: those are `Token`s here.
import PDFArray from "pdf-lib/es/core/objects/PDFArray.js";
import PDFDict from "pdf-lib/es/core/objects/PDFDict.js";
import PDFHexString from "pdf-lib/es/core/objects/PDFHexString.js";
import PDFName from "pdf-lib/es/core/objects/PDFName.js";
import PDFObject from "pdf-lib/es/core/objects/PDFObject.js";
import type PDFContext from "pdf-lib/es/core/PDFContext.js";

export type { PDFObject };

/** An object that is written as this ASCII text. */
export class Token extends PDFObject {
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

export class Ref extends Token {
  constructor(readonly id: number) {
    super(`${id} 0 R`);
  }
}

/** A number is a whole one, and a string is a name of regular characters. An undefined entry is left out. */
export type Value = PDFObject | number | string | boolean | readonly Value[] | Entries;

export interface Entries {
  readonly [key: string]: Value | undefined;
}

// @ts-expect-error A context serves only to look up references, and a real one would keep every object.
const NO_CONTEXT: PDFContext = undefined;

/** Not `instanceof`, since a part of the build that loads later has its own copy of these classes. */
const isObject = (value: Value): value is PDFObject => typeof value === "object" && "copyBytesInto" in value;
const isList = (value: Value): value is readonly Value[] => Array.isArray(value);

/** A dictionary's entries keep the order in which they are written here. */
export function toObject(value: Value): PDFObject {
  if (isObject(value)) return value;
  if (typeof value === "string") return new Token(`/${value}`);
  if (typeof value !== "object") return new Token(String(value));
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

/** A whole number of thousandths. */
export function thousandths(value: number): PDFObject {
  return new Token(inThousandths(value));
}

export function inThousandths(value: number): string {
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

/** A text string (7.9.2.2). Whatever it holds, it stays a string. */
export function textString(text: string): PDFObject {
  return /^[ -~]*$/.test(text) ? new Token(`(${text.replace(/[\\()]/g, "\\$&")})`) : hexString(`FEFF${utf16Hex(text)}`);
}

/** The same, as syntax. */
export function textSource(text: string): string {
  const object = textString(text);
  const bytes = new Uint8Array(object.sizeInBytes());
  object.copyBytesInto(bytes, 0);
  return new TextDecoder().decode(bytes);
}
