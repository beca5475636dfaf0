// Checks the three INDEX structures that open a CFF table (Adobe's Technical Note 5176, sections 5 to 10). Both fontkit
// and @pdf-lib/fontkit trust their offsets, so a damaged font could make them copy the whole file for each of 65,535
// strings.

import { ByteReader, bytesOf, UnusableFontError } from "./sfnt.js";

function skipIndex(reader: ByteReader): void {
  const count = reader.u16();
  if (count === 0) return;
  const offsetSize = reader.u8();
  let previous = 1;
  for (let index = 0; index <= count; index++) {
    const offset = offsetSize <= 4 ? reader.bytes(offsetSize).reduce((sum, byte) => 256 * sum + byte, 0) : 0;
    if (offset < previous) throw new UnusableFontError('its "CFF " table is damaged');
    previous = offset;
  }
  reader.bytes(previous - 1);
}

export function checkCffIndexes(table: DataView): void {
  // Both libraries assume that the header has four bytes, whatever size it states.
  const reader = new ByteReader(bytesOf(table).subarray(4));
  for (let index = 0; index < 3; index++) skipIndex(reader);
}
