// The output intent (ISO 32000, 14.11.5). Its ICC profile (ICC.1, version 4.2) is made here from the figures of
// IEC 61966-2-1, so that it is 500 bytes long and under our own licence.
import type { PdfFile } from "../file.js";
import { type PdfDictionary, textString } from "../objects.js";

const NAME = "sRGB IEC61966-2.1";
const D50 = [0.9642, 1, 0.8249];
/** The Bradford matrix that adapts colours from the white point D65 to D50. `PRIMARIES` are already adapted. */
const ADAPTATION = [1.04788, 0.02292, -0.05022, 0.02959, 0.99048, -0.01707, -0.00925, 0.01508, 0.75168];
const PRIMARIES = { r: [0.43604, 0.22249, 0.01392], g: [0.38511, 0.7169, 0.09707], b: [0.14305, 0.06061, 0.71391] };
const CURVE = [2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045];
const HEADER_BYTES = 128;

const ascii = (text: string) => Array.from(text, (character) => character.charCodeAt(0));
const uint32Bytes = (...values: number[]) =>
  values.flatMap((value) => [24, 16, 8, 0].map((shift) => (value >> shift) & 0xff));
const fixedPointBytes = (values: readonly number[]) =>
  uint32Bytes(...values.map((value) => Math.round(value * 0x10000)));
const zeros = (count: number) => new Array<number>(count).fill(0);

function tagData(type: string, body: readonly number[]): number[] {
  return [...ascii(type), ...zeros(4), ...body];
}

function textTagData(text: string): number[] {
  const record = [...uint32Bytes(1, 12), ...ascii("enUS"), ...uint32Bytes(2 * text.length, 28)];
  return tagData("mluc", [...record, ...ascii(text).flatMap((code) => [0, code])]);
}

export function srgbProfile(): Uint8Array {
  const curve = tagData("para", [0, 3, 0, 0, ...fixedPointBytes(CURVE)]);
  const tags = Object.entries({
    desc: textTagData(NAME),
    cprt: textTagData("No copyright"),
    wtpt: tagData("XYZ ", fixedPointBytes(D50)),
    chad: tagData("sf32", fixedPointBytes(ADAPTATION)),
    ...Object.fromEntries(
      Object.entries(PRIMARIES).map(([name, xyz]) => [`${name}XYZ`, tagData("XYZ ", fixedPointBytes(xyz))]),
    ),
    rTRC: curve,
    gTRC: curve,
    bTRC: curve,
  });
  const start = HEADER_BYTES + 4 + 12 * tags.length;
  const table = uint32Bytes(tags.length);
  const bodies: number[] = [];
  for (const [name, body] of tags) {
    table.push(...ascii(name), ...uint32Bytes(start + bodies.length, body.length));
    bodies.push(...body, ...zeros(-body.length & 3));
  }
  const newYear2026 = uint32Bytes((2026 << 16) | 1, 1 << 16, 0);
  const header = [...uint32Bytes(start + bodies.length, 0, 0x0420_0000), ...ascii("mntrRGB XYZ "), ...newYear2026];
  header.push(...ascii("acsp"), ...zeros(28), ...fixedPointBytes(D50));
  return Uint8Array.from([...header, ...zeros(HEADER_BYTES - header.length), ...table, ...bodies]);
}

export function writeOutputIntent(file: PdfFile): PdfDictionary {
  return {
    Type: "OutputIntent",
    S: "GTS_PDFA1",
    OutputConditionIdentifier: textString(NAME),
    Info: textString(NAME),
    DestOutputProfile: file.writeStream({ N: 3 }, srgbProfile()),
  };
}
