// The adapter for bwip-js, which turns data into bars or modules. The build takes only the encoders below from it,
// replaces its Math.log and Math.pow, and mends two faults (scripts/build/library-patches.mjs).
//
// Its traps: "^" starts an escape under the options `parse` and `parsefnc`. It writes UTF-8 without saying so in the code.
// It pads an odd number of ITF digits with a zero, and reads what follows a space in an EAN as a second code.

export type EncoderOptions = Readonly<Record<string, boolean | number>>;

/** `sbs` has the widths of a linear code's bars and spaces. `pixs` has a 2D code's modules, in rows of `pixx`. */
interface RawSymbol {
  get(key: "sbs" | "pixs"): Iterable<number>;
  get(key: "pixx"): number;
}

const FILES = {
  linear: () => require("#lazy/barcode-linear"),
  gs1: () => require("#lazy/barcode-gs1"),
  datamatrix: () => require("#lazy/barcode-datamatrix"),
  pdf417: () => require("#lazy/barcode-pdf417"),
  aztec: () => require("#lazy/barcode-aztec"),
};

const FILE_OF_ENCODER = {
  code128: FILES.linear,
  code39: FILES.linear,
  ean13: FILES.linear,
  ean8: FILES.linear,
  upca: FILES.linear,
  upce: FILES.linear,
  interleaved2of5: FILES.linear,
  gs1_128: FILES.gs1,
  gs1datamatrix: FILES.gs1,
  datamatrix: FILES.datamatrix,
  pdf417: FILES.pdf417,
  azteccode: FILES.aztec,
};

export type Encoder = keyof typeof FILE_OF_ENCODER;

/** The library's refusal of some data. `reason` is its name for the fault, such as "GS1badChecksum". */
export class EncoderRefusal extends Error {
  constructor(
    readonly reason: string,
    message: string,
  ) {
    super(message);
  }
}

function encode(encoder: Encoder, text: string, options: EncoderOptions): RawSymbol {
  const library = FILE_OF_ENCODER[encoder]();
  try {
    return library.encode(undefined, library[encoder], text, { ...options }, true)[0];
  } catch (cause) {
    const [, reason, message = ""] = /^bwipp\.(\w+)#\d+: (.*)/s.exec(cause instanceof Error ? cause.message : "") ?? [];
    throw reason ? new EncoderRefusal(reason, message) : cause;
  }
}

/** The widths of the bars and the spaces between them, in modules. The first and the last are bars. */
export function encodeBars(encoder: Encoder, text: string, options: EncoderOptions = {}): number[] {
  const widths = [...encode(encoder, text, options).get("sbs")];
  return widths.length % 2 === 0 ? widths.slice(0, -1) : widths;
}

/** The rows of a 2D code, with true for each dark module. */
export function encodeModules(encoder: Encoder, text: string, options: EncoderOptions): boolean[][] {
  const symbol = encode(encoder, text, options);
  const modules = Array.from(symbol.get("pixs"), (module) => module === 1);
  const width = symbol.get("pixx");
  return Array.from({ length: modules.length / width }, (_, row) => modules.slice(row * width, (row + 1) * width));
}

/** Any text, for the option `parsefnc`. Text that is not ASCII is marked as UTF-8 (ECI 26), or scanners would guess. */
export const escapeText = (text: string): string =>
  (/[\u0080-\uffff]/.test(text) ? "^ECI000026" : "") + text.replaceAll("^", "^^");

/** The value of a GS1 element, for the option `parse`. */
export const escapeGs1Value = (value: string): string =>
  value.replace(/[()^]/g, (character) => `^0${character.charCodeAt(0)}`);
