import { type Check, fields, integerFrom, name, required } from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { internBytes, toByteView } from "./intern-bytes.js";
import { type FontStyle, type FontWeight, fontStyle, weight } from "./text-style.js";

export interface FontOptions {
  /** The name that `font` in a text style refers to. */
  readonly family: string;
  /** The font file. */
  readonly data: Uint8Array | ArrayBuffer;
  /** Read from the file unless given. */
  readonly weight?: FontWeight;
  readonly style?: FontStyle;
  /** In a collection: a face's index or name. By default the face of this family's name, or else the first. */
  readonly face?: number | string;
}

export interface AddedFont {
  readonly family: string;
  readonly data: Uint8Array;
  readonly weight: number | undefined;
  readonly italic: boolean | undefined;
  readonly face: number | string | undefined;
}

const faceIndex = integerFrom(0);

const fontOptions = fields("addFont()", {
  family: name,
  data: (value, path) => {
    if ((toByteView(value)?.length ?? 0) <= LIMITS.fontBytes) return internBytes(value, path);
    throw limitExceeded("fontBytes", "The font file's size", path, "pass one face of it, or a subset.");
  },
  weight,
  style: fontStyle,
  face: (value, path) => (typeof value === "string" ? name(value, path) : faceIndex(value, path)),
} satisfies Record<keyof FontOptions, Check<unknown>>);

export function checkFont(options: FontOptions): AddedFont {
  const checked = fontOptions(options, "");
  return {
    family: required(checked.family, "family"),
    data: required(checked.data, "data"),
    weight: checked.weight,
    italic: checked.style && checked.style !== "normal",
    face: checked.face,
  };
}
