// The map from a font's codes to the characters that they stand for (ISO 32000, 9.10.3).
import { ByteBuffer } from "./byte-buffer.js";
import { hex16, utf16Hex } from "./objects.js";

/** A CMap's section may have no more entries than this. */
const SECTION = 100;

/** `texts` is by code. An empty one is left out. */
export function toUnicodeMap(texts: readonly string[]): Uint8Array {
  const entries = texts.map((text, code) => text && `<${hex16(code)}><${utf16Hex(text)}>\n`).filter(Boolean);
  const map = new ByteBuffer(2048).ascii(
    "/CIDInit/ProcSet findresource begin\n12 dict begin\nbegincmap\n" +
      "/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n" +
      "/CMapName/Adobe-Identity-UCS def\n/CMapType 2 def\n" +
      "1 begincodespacerange\n<0000><FFFF>\nendcodespacerange\n",
  );
  for (let start = 0; start < entries.length; start += SECTION) {
    const section = entries.slice(start, start + SECTION);
    map.ascii(`${section.length} beginbfchar\n${section.join("")}endbfchar\n`);
  }
  return map.ascii("endcmap\nCMapName currentdict/CMap defineresource pop\nend\nend").take();
}
