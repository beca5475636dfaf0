import { fromBase64 } from "../base/bytes.js";
import { FONT_FILES, once } from "../base/lazy.js";
import { Face } from "./face.js";
import { readTables } from "./sfnt.js";

export const DEFAULT_FAMILY = "Inter";
const MONOSPACED_FAMILY = "monospace";

function decodeBase64(base64: string): Uint8Array {
  // biome-ignore lint/style/noRestrictedGlobals: Where Buffer exists, it gives the same bytes 3 ms sooner for each face.
  const native = globalThis.Buffer?.from(base64, "base64");
  return native ? new Uint8Array(native.buffer, native.byteOffset, native.length) : fromBase64(base64);
}

function builtInFace(family: string, file: keyof typeof FONT_FILES, weight: number, italic: boolean) {
  return { family, weight, italic, load: once(() => new Face(readTables(decodeBase64(FONT_FILES[file]()), 0))) };
}

/** The faces that every document has. Each is loaded when a character first needs it. */
export const BUILT_IN_FACES = [
  builtInFace(DEFAULT_FAMILY, "Inter-Regular", 400, false),
  builtInFace(DEFAULT_FAMILY, "Inter-Italic", 400, true),
  builtInFace(DEFAULT_FAMILY, "Inter-Bold", 700, false),
  builtInFace(DEFAULT_FAMILY, "Inter-BoldItalic", 700, true),
  builtInFace(MONOSPACED_FAMILY, "JetBrainsMono-Regular", 400, false),
  builtInFace(MONOSPACED_FAMILY, "JetBrainsMono-Italic", 400, true),
  builtInFace(MONOSPACED_FAMILY, "JetBrainsMono-Bold", 700, false),
  builtInFace(MONOSPACED_FAMILY, "JetBrainsMono-BoldItalic", 700, true),
];
