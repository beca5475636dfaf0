// The fonts that every document has. Each face is loaded when a character first needs it.
//
// Inter and the monospaced font are in every bundle, except for two rare faces. All other fonts are packaged files.

import { fromBase64 } from "../base/bytes.js";
import { FONT_FILES, loadBrotli, loadFflate, once } from "../base/lazy.js";
import { readPackagedFile } from "../base/packaged-files.js";
import { Face } from "./face.js";
import type { FallbackFont } from "./fallbacks.js";
import { openFontFile } from "./open.js";
import { type FontTables, UnusableFontError } from "./sfnt.js";
import { slicedRecordReader, withEmptyOutlines } from "./slices.js";

export const DEFAULT_FAMILY = "Inter";

export interface BuiltInFace {
  readonly weight: number;
  readonly italic: boolean;
  /** Undefined in a bundle that does not have the file. */
  load(): Face | undefined;
}

export interface BuiltInFamily {
  /** Its own name, and then the others that it is found by. */
  readonly names: readonly [string, ...string[]];
  readonly faces: readonly BuiltInFace[];
}

function decodeBase64(base64: string): Uint8Array {
  // biome-ignore lint/style/noRestrictedGlobals: Where Buffer exists, it gives the same bytes 3 ms sooner for each face.
  const native = globalThis.Buffer?.from(base64, "base64");
  return native ? new Uint8Array(native.buffer, native.byteOffset, native.length) : fromBase64(base64);
}

const tablesOf = (file: Uint8Array): FontTables => openFontFile(file)[0] ?? new Map();

/** The build compresses the faces that few documents use, which makes a bundle 110 kB smaller when it is gzipped. */
function bytesOf(file: keyof typeof FONT_FILES): Uint8Array {
  const stored = decodeBase64(FONT_FILES[file]());
  // This one is needed more often, and zlib's format is quicker to unpack.
  if (file === "Inter-Italic") return loadFflate().unzlibSync(stored);
  return /BoldItalic|Mono-(?:Bold|Italic)/.test(file) ? loadBrotli().decompress(stored) : stored;
}

function bundledFace(file: keyof typeof FONT_FILES, weight: number): BuiltInFace {
  return {
    weight,
    italic: file.endsWith("Italic"),
    load: once(() => new Face(tablesOf(bytesOf(file)))),
  };
}

/** It needs no limit, because there are only so many files. */
const packagedFaces = new Map<string, Face>();

function readSlice(name: string): Uint8Array {
  const file = readPackagedFile(name);
  if (!file) throw new UnusableFontError(`its file ${name} is missing from the installed package`);
  return file;
}

/** `slices` is the start of the names of the files that have its outlines, if it has none of its own. */
function loadPackagedFace(name: string, slices?: string): Face | undefined {
  const loaded = packagedFaces.get(name);
  const file = loaded ? undefined : readPackagedFile(name);
  if (!file) return loaded;
  const records = slices === undefined ? undefined : slicedRecordReader((index) => readSlice(`${slices}-${index}`));
  const face = new Face(records ? withEmptyOutlines(tablesOf(file)) : tablesOf(file), undefined, undefined, records);
  packagedFaces.set(name, face);
  return face;
}

function packagedFace(file: string, weight: number): BuiltInFace {
  return { weight, italic: file.endsWith("Italic"), load: () => loadPackagedFace(file) };
}

function packagedFamily(file: string, ...names: BuiltInFamily["names"]): BuiltInFamily {
  const styles = ["Regular", "Italic", "Bold", "BoldItalic"];
  return {
    names,
    faces: styles.map((style) => packagedFace(`${file}-${style}`, style.startsWith("Bold") ? 700 : 400)),
  };
}

export const INTER: BuiltInFamily = {
  names: [DEFAULT_FAMILY, "system-ui", "ui-sans-serif"],
  faces: [
    bundledFace("Inter-Regular", 400),
    bundledFace("Inter-Italic", 400),
    bundledFace("Inter-Medium", 500),
    packagedFace("Inter-MediumItalic", 500),
    bundledFace("Inter-SemiBold", 600),
    packagedFace("Inter-SemiBoldItalic", 600),
    bundledFace("Inter-Bold", 700),
    bundledFace("Inter-BoldItalic", 700),
  ],
};

export const MONOSPACE: BuiltInFamily = {
  names: ["monospace", "JetBrains Mono", "ui-monospace"],
  faces: [
    bundledFace("JetBrainsMono-Regular", 400),
    bundledFace("JetBrainsMono-Italic", 400),
    bundledFace("JetBrainsMono-Bold", 700),
    bundledFace("JetBrainsMono-BoldItalic", 700),
  ],
};

/** Arimo, Tinos and Cousine have the widths of Arial, Times New Roman and Courier New, so lines break as they do in those. */
export const BUILT_IN_FAMILIES: readonly BuiltInFamily[] = [
  INTER,
  MONOSPACE,
  packagedFamily("NotoSerif", "Noto Serif", "ui-serif"),
  packagedFamily("Arimo", "Arial", "sans-serif", "Helvetica", "Arimo", "Liberation Sans"),
  packagedFamily("Tinos", "Times New Roman", "serif", "Times", "Tinos", "Liberation Serif"),
  packagedFamily("Cousine", "Courier New", "Courier", "Cousine", "Liberation Mono"),
];

/** A fallback font has a regular face and perhaps a bold one, and no italic. */
export function loadFallbackFace({ file, hasBold, slices }: FallbackFont, weight: number): Face | undefined {
  const style = hasBold && weight > 500 ? "Bold" : "Regular";
  return loadPackagedFace(`${file}-${style}`, slices && `${slices}-${style}`);
}
