// A font as fontkit reads it.
import type { Font } from "fontkit";
import { loadFontkit } from "../base/lazy.js";

/** fontkit does without a table that it cannot decode, but tries again for every glyph, and each try may be long. */
export function decodingOnce(font: Font): Font {
  const decode = Reflect.get(font, "_decodeTable");
  return Object.assign(font, {
    _decodeTable(entry: unknown) {
      try {
        return Reflect.apply(decode, font, [entry]);
      } catch {
        return undefined;
      }
    },
  });
}

export function parseFont(file: Uint8Array): Font {
  const font = loadFontkit().create(file);
  if ("fonts" in font) throw new Error("it is a collection inside a collection");
  return decodingOnce(font);
}
