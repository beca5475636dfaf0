// The types of barcode: what data each takes, and its sizes. A module is a code's narrowest bar, or its smallest square.

import { invalid } from "../../base/check.js";
import { type Encoder, type EncoderOptions, EncoderRefusal, encodeBars, encodeModules, escapeText } from "./bwip.js";
import { checkCharacters, checkDigitOf, checkLength, digitsOf, nonEmptyText, withCheckDigit } from "./data-checks.js";
import { encodeGs1 } from "./gs1.js";

/** How EAN and UPC print their digits. Places are in modules, from the first bar. */
export interface RetailLayout {
  /** The middle of each digit. */
  readonly digitCenters: readonly number[];
  /** The stretches whose bars reach down between the digits. */
  readonly guards: readonly (readonly [from: number, to: number])[];
}

export interface LinearSymbol {
  /** The data as people read it, with its check digit. */
  readonly text: string;
  /** The widths of the bars and of the spaces between them, in modules. */
  readonly bars: readonly number[];
  /** At the default size, in millimetres. */
  readonly barHeight: number;
  readonly retail?: RetailLayout;
  /** The thickness of the bars along the top and the bottom, which keep a slanted scan from reading a part. In modules. */
  readonly bearer?: number;
}

export interface MatrixSymbol {
  readonly text: string;
  readonly modules: readonly (readonly boolean[])[];
}

interface EncodingOptions {
  readonly checkDigit?: boolean;
  readonly columns?: number;
}

export interface Symbology {
  readonly name: string;
  /** The default size of a module, and the least that ordinary printers and scanners manage, in millimetres. */
  readonly moduleSize: number;
  readonly minModuleSize: number;
  /** In modules. A 2D code has the same above and below. */
  readonly quietZone: readonly [left: number, right: number];
  /** The option that only some types take. */
  readonly option?: keyof EncodingOptions;
  encode(name: string, data: unknown, options: EncodingOptions): LinearSymbol | MatrixSymbol;
}

const MAX_LINEAR_LENGTH = 80;
const LINEAR = { moduleSize: 0.33, minModuleSize: 0.17, quietZone: [10, 10] } as const;
const RETAIL = { moduleSize: 0.33, minModuleSize: 0.25 } as const;
const MATRIX = { moduleSize: 0.75, minModuleSize: 0.25, quietZone: [2, 2] } as const;

function linearText(name: string, data: unknown, forbidden: RegExp, hint: string): string {
  const text = nonEmptyText(data);
  checkLength(name, text.length, MAX_LINEAR_LENGTH, "characters");
  checkCharacters(name, text, forbidden, hint);
  return text;
}

/** The middles of `count` digits of seven modules each. */
const digitsFrom = (start: number, count: number) => Array.from({ length: count }, (_, at) => start + 7 * at + 3.5);

// biome-ignore format: one line for each type.
const RETAIL_LAYOUTS = {
  ean13: { digitCenters: [-5, ...digitsFrom(3, 6), ...digitsFrom(50, 6)], guards: [[0, 3], [45, 50], [92, 95]] },
  ean8: { digitCenters: [...digitsFrom(3, 4), ...digitsFrom(36, 4)], guards: [[0, 3], [31, 36], [64, 67]] },
  upca: { digitCenters: [-5, ...digitsFrom(10, 5), ...digitsFrom(50, 5), 100], guards: [[0, 10], [45, 50], [85, 95]] },
  upce: { digitCenters: [-5, ...digitsFrom(3, 6), 55], guards: [[0, 3], [45, 51]] },
} satisfies Record<string, RetailLayout>;

const retail =
  (type: keyof typeof RETAIL_LAYOUTS, barHeight: number, checkOf?: (digits: string) => string): Symbology["encode"] =>
  (name, data) => {
    const layout = RETAIL_LAYOUTS[type];
    const text = withCheckDigit(name, data, layout.digitCenters.length, checkOf);
    return { text, bars: encodeBars(type, text), barHeight, retail: layout };
  };

/** A UPC-E is a UPC-A without some zeros, and has that number's check digit. Its seventh digit says where they were. */
function upcECheckDigit(digits: string): string {
  if (!/^[01]/.test(digits))
    throw invalid("data", `UPC-E starts with 0 or 1, but the data starts with ${digits[0]}.`, 'use the type "upca".');
  const last = Number(digits[6]);
  if (last <= 2) return checkDigitOf(`${digits.slice(0, 3)}${last}0000${digits.slice(3, 6)}`);
  if (last <= 4) return checkDigitOf(`${digits.slice(0, last + 1)}00000${digits.slice(last + 1, 6)}`);
  return checkDigitOf(`${digits.slice(0, 6)}0000${last}`);
}

/** The library's wide bars are two modules, and GS1 asks for two and a half. */
const itfBars = (digits: string) => encodeBars("interleaved2of5", digits).map((width) => (width > 1 ? 2.5 : 1));

function matrix(
  encoder: Encoder,
  name: string,
  data: unknown,
  maxBytes: number,
  options?: EncoderOptions,
): MatrixSymbol {
  const text = nonEmptyText(data);
  checkLength(name, new TextEncoder().encode(text).length, maxBytes, "bytes");
  checkCharacters(name, text, /[\ud800-\udfff]/u, "it is half of a character, so look where the text was cut.");
  return { text, modules: encodeModules(encoder, escapeText(text), { parsefnc: true, ...options }) };
}

export type BarcodeType =
  | "code128"
  | "gs1128"
  | "code39"
  | "ean13"
  | "ean8"
  | "upca"
  | "upce"
  | "itf"
  | "itf14"
  | "datamatrix"
  | "gs1datamatrix"
  | "pdf417"
  | "aztec";

export const SYMBOLOGIES: Readonly<Record<BarcodeType, Symbology>> = {
  code128: {
    ...LINEAR,
    name: "Code 128",
    encode(name, data) {
      const text = linearText(name, data, /[^\0-\x7f]/u, 'use only ASCII, or a 2D type such as "datamatrix".');
      return { text, bars: encodeBars("code128", text), barHeight: 13 };
    },
  },
  gs1128: {
    ...LINEAR,
    name: "GS1-128",
    encode(name, data) {
      const { text, encoded } = encodeGs1(name, data, 48, (...input) => encodeBars("gs1_128", ...input));
      return { text, bars: encoded, barHeight: 13 };
    },
  },
  code39: {
    ...LINEAR,
    name: "Code 39",
    option: "checkDigit",
    encode(name, data, { checkDigit = false }) {
      const hint = 'use capitals, digits, spaces and - . $ / + %, or the type "code128".';
      const text = linearText(name, data, /[^A-Z\d .$/+%-]/u, hint);
      return { text, bars: encodeBars("code39", text, { includecheck: checkDigit }), barHeight: 13 };
    },
  },
  ean13: { ...RETAIL, name: "EAN-13", quietZone: [11, 7], encode: retail("ean13", 22.85) },
  ean8: { ...RETAIL, name: "EAN-8", quietZone: [7, 7], encode: retail("ean8", 18.23) },
  upca: { ...RETAIL, name: "UPC-A", quietZone: [9, 9], encode: retail("upca", 22.85) },
  upce: { ...RETAIL, name: "UPC-E", quietZone: [9, 7], encode: retail("upce", 22.85, upcECheckDigit) },
  itf: {
    ...LINEAR,
    name: "ITF",
    option: "checkDigit",
    encode(name, data, { checkDigit }) {
      const digits = digitsOf(name, data);
      checkLength(name, digits.length, MAX_LINEAR_LENGTH, "digits");
      const text = checkDigit ? digits + checkDigitOf(digits) : digits;
      if (text.length % 2) {
        const summary = `ITF holds an even number of digits, but the data has ${text.length}${checkDigit ? " with its check digit" : ""}.`;
        throw invalid("data", summary, 'put a 0 in front, or use the type "code128".');
      }
      return { text, bars: itfBars(text), barHeight: 13 };
    },
  },
  itf14: {
    ...LINEAR,
    name: "ITF-14",
    moduleSize: 0.5,
    minModuleSize: 0.25,
    encode(name, data) {
      const text = withCheckDigit(name, data, 14);
      return { text, bars: itfBars(text), barHeight: 32, bearer: 3 };
    },
  },
  datamatrix: { ...MATRIX, name: "Data Matrix", encode: (name, data) => matrix("datamatrix", name, data, 1500) },
  gs1datamatrix: {
    ...MATRIX,
    name: "GS1 DataMatrix",
    encode(name, data) {
      const { text, encoded } = encodeGs1(name, data, 1000, (...input) => encodeModules("gs1datamatrix", ...input));
      return { text, modules: encoded };
    },
  },
  pdf417: {
    ...LINEAR,
    name: "PDF417",
    quietZone: [2, 2],
    option: "columns",
    encode(name, data, { columns = 0 }) {
      // Without `fixedeclevel`, the library gives up error correction to make long data fit.
      const { text, modules } = matrix("pdf417", name, data, 1000, { columns, fixedeclevel: true });
      // A row has four codewords and a bar besides its data. The library lets the data pass the standard's 928 codewords.
      const codewords = modules.length * (((modules[0]?.length ?? 0) - 1) / 17 - 4);
      if (codewords > 928) throw new EncoderRefusal("pdf417dataTooLong", "");
      // Each row is three modules high.
      return { text, modules: modules.flatMap((row) => [row, row, row]) };
    },
  },
  aztec: { ...MATRIX, name: "Aztec", encode: (name, data) => matrix("azteccode", name, data, 1500) },
};
