// Reads the files of fonts/packaged: the fonts and dictionaries that are too large to go into every user's bundle.
//
// Each is a module of the package, which is loaded by a name that bundlers cannot follow. So Node, Bun and Deno read only the
// files that a document needs, and a bundle has none of them unless its program imports "octavo/fonts".
//
// A module holds its bytes as text in base 91, which makes an install 2.4 MB smaller than base64 would. The digits are the
// characters from "#" to "~", without the backslash. Each pair of them is 13 bits, and the lowest bits come first.

import type { Remedy } from "./hint.js";
import { loadPackagedFiles } from "./lazy.js";

const digitOf = (code: number) => code - (code > 0x5c ? 0x24 : 0x23);

function decode(size: number, digits: string): Uint8Array {
  const bytes = new Uint8Array(size);
  for (let index = 0, at = 0, bits = 0, bitCount = 0; index < size; index++, bits >>= 8, bitCount -= 8) {
    if (bitCount < 8) {
      bits |= (91 * digitOf(digits.charCodeAt(at++)) + digitOf(digits.charCodeAt(at++))) << bitCount;
      bitCount += 13;
    }
    bytes[index] = bits;
  }
  return bytes;
}

/** `name` has no folder and no extension. Undefined in a bundle that does not have the file. */
export function readPackagedFile(name: string): Uint8Array | undefined {
  const file = loadPackagedFiles().read(name);
  return file && decode(file.size, file.digits);
}

/** The folders of fonts/packaged. A bundle can import each by itself. */
export type FontPack = "cjk" | "emoji" | "families" | "scripts";

/** What to do about a file that is not in the bundle. */
export function importRemedy(pack: FontPack): Remedy {
  const text = `add import "octavo/fonts" to the program that is bundled (or the smaller "octavo/fonts/${pack}")`;
  return { text, option: "import", value: "octavo/fonts" };
}
