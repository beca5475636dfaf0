// The option `brand`: its schema, and how its logo and font are added to a document.

import {
  type Color,
  type Content,
  type Document,
  type FontOptions,
  image,
  OctavoError,
  svg,
  toRgb,
  withOrigin,
} from "octavo";
import * as v from "valibot";
import { isArrayBuffer } from "./cross-realm.js";
import type { FieldPath } from "./faults.js";
import { strictObject } from "./fields.js";
import { withJsonSchema } from "./json-schema.js";
import type { Brand } from "./types.js";

export const isBytes = (value: unknown): value is Uint8Array | ArrayBuffer =>
  ArrayBuffer.isView(value) || isArrayBuffer(value);
const isTextOrObject = (value: unknown) => typeof value === "string" || typeof value === "object";

export const colorOption = withJsonSchema(v.custom<Color>(isColor, 'a colour, such as "#0f766e"'), {
  anyOf: [{ type: "string" }, { type: "object" }],
});

export const brand = strictObject({
  color: v.nullish(colorOption),
  logo: v.nullish(v.custom<NonNullable<Brand["logo"]>>(isTextOrObject, "an image or SVG file's bytes, or SVG text")),
  font: v.nullish(
    v.custom<NonNullable<Brand["font"]>>(isTextOrObject, "a font file's bytes, an array of them, or a family's name"),
  ),
});

export function isColor(value: unknown): boolean {
  try {
    return v.is(v.union([v.string(), v.object({ cmyk: v.array(v.number()) })]), value) && toRgb(value).length > 0;
  } catch {
    return false;
  }
}

/**
 * Runs `read`, which reads a file of the caller's. Any error gets `path`, the path of the option that holds the file.
 */
export function withErrorPath<T>(path: FieldPath, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof OctavoError)) throw cause;
    // The hint for an unsupported SVG feature names an option of `svg()`, and a file alone has no place for options.
    const hint = cause.remedies.map((remedy, index) =>
      cause.details.feature && index === cause.remedies.length - 1
        ? { ...remedy, text: `${remedy.text}. To give that option, pass svg(file, options) as the logo` }
        : remedy,
    );
    throw cause.with({ path, hint, cause, rooted: true });
  }
}

/** Whether a file starts with a tag, after any byte order mark and white space, in UTF-8 or UTF-16. */
export function isXml(file: Uint8Array | ArrayBuffer): boolean {
  const bytes = isArrayBuffer(file) ? new Uint8Array(file) : file;
  return bytes.find((byte) => byte > 0x20 && byte < 0xbb) === 0x3c;
}

export const LOGO_PATH = ["options", "brand", "logo"];
export const BRAND_FONT_PATH = ["options", "brand", "font"];

export interface LogoBox {
  readonly width: number | string;
  readonly height: number;
  readonly align: "start" | "center" | "end";
  readonly alt: string;
}

export function logoOf(logo: Brand["logo"], box: LogoBox): Content {
  const createLogo = () => {
    if (typeof logo === "string") return logo.includes("<") ? svg(logo, box) : throwNotSvgText();
    return isBytes(logo) ? (isXml(logo) ? svg : image)(logo, box) : logo;
  };
  return withErrorPath(LOGO_PATH, () => withOrigin(createLogo(), LOGO_PATH));
}

function throwNotSvgText(): never {
  throw new OctavoError("invalid_input", "The logo is a string, but not SVG text.", {
    path: "logo",
    hint: "pass the file's bytes, such as readFileSync(path) gives.",
  });
}

export function applyBrandFont(document: Document, font: Brand["font"]): Document {
  if (!font) return document;
  if (typeof font === "string") return document.putOptions({ text: { font } });
  const files: FontOptions[] = [font]
    .flat()
    .map((file) => (isBytes(file) ? { family: "Brand", data: file } : { family: "Brand", ...file }));
  const withFiles = withErrorPath(BRAND_FONT_PATH, () => files.reduce((doc, file) => doc.addFont(file), document));
  return withFiles.putOptions({ text: { font: [...new Set(files.map(({ family }) => family))] } });
}
