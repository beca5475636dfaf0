// Checks the structure of a JPEG file, in three steps:
//
// 1. `readSegments` splits the file at its markers (ITU T.81, B.1).
// 2. `readFrame` reads the frame header (B.2.2), and refuses the kinds of JPEG that PDF readers cannot show.
// 3. `checkScans` checks the tables and scan headers (B.2.3 and B.2.4) for whatever would make a decoder give up.
//
// The compressed pixel data is not decoded here: `jpeg-scans.ts` does that.

import { damagedError, truncatedError, UnusableImageError } from "./bitmap.js";
import { u8, u16 } from "./bytes.js";
import { AC_TABLE, huffmanTablesIn } from "./jpeg-huffman.js";

export const MARKER = {
  baseline: 0xc0,
  extended: 0xc1,
  progressive: 0xc2,
  huffmanTables: 0xc4,
  firstRestart: 0xd0,
  lastRestart: 0xd7,
  start: 0xd8,
  end: 0xd9,
  scan: 0xda,
  quantizationTables: 0xdb,
  restartInterval: 0xdd,
  jfif: 0xe0,
  exif: 0xe1,
  profile: 0xe2,
  adobe: 0xee,
  lastApplication: 0xef,
  comment: 0xfe,
} as const;

export interface JpegSegment {
  readonly marker: number;
  /** What follows the marker and the length. */
  readonly data: Uint8Array;
  /** The whole segment, from its marker on. For a scan, this includes the compressed data that follows the header. */
  readonly whole: Uint8Array;
}

export function toSegment(whole: Uint8Array): JpegSegment {
  return { marker: u8(whole, 1), data: whole.subarray(4, 2 + u16(whole, 2)), whole };
}

export function writeSegment(marker: number, data: ArrayLike<number>): Uint8Array {
  const segment = new Uint8Array(4 + data.length);
  segment.set([0xff, marker, (2 + data.length) >> 8, 2 + data.length]);
  segment.set(data, 4);
  return segment;
}

/**
 * The offset of the next marker, or of the file's end. 0xff starts no marker if a zero, a restart code or another 0xff (padding) follows it.
 */
function nextMarker(file: Uint8Array, from: number): number {
  for (let at = file.indexOf(0xff, from); at >= 0; at = file.indexOf(0xff, at + 1)) {
    const code = u8(file, at + 1);
    if (code !== 0 && code !== 0xff && (code < MARKER.firstRestart || code > MARKER.lastRestart)) return at;
  }
  return file.length;
}

/** The segments of the file's first picture, up to its end marker. Like decoders, it skips stray bytes between them. */
export function* segmentsOf(file: Uint8Array): Generator<JpegSegment> {
  for (let at = nextMarker(file, 2); file[at + 1] !== MARKER.end; ) {
    const marker = u8(file, at + 1);
    const end = at + 2 + u16(file, at + 2);
    if (Math.max(end, at + 4) > file.length) throw truncatedError("JPEG");
    if (end < at + 4 || marker === MARKER.start) throw damagedError("JPEG", `no segment starts at byte ${at}`);
    const next = nextMarker(file, end);
    yield toSegment(file.subarray(at, marker === MARKER.scan ? next : end));
    at = next;
  }
}

export const readSegments = (file: Uint8Array): JpegSegment[] => [...segmentsOf(file)];

export interface JpegComponent {
  readonly id: number;
  /** The horizontal and vertical sampling factors. */
  readonly samplingX: number;
  readonly samplingY: number;
  readonly quantizationTable: number;
}

export interface JpegFrame {
  readonly columns: number;
  readonly rows: number;
  readonly progressive: boolean;
  readonly components: readonly JpegComponent[];
}

/** The longest side, in pixels, that libjpeg decodes. Most PDF readers use that library. */
const MAX_SIDE = 65_500;

const UNSUPPORTED_KINDS: readonly (readonly [name: string, markers: readonly number[]])[] = [
  ["a lossless JPEG", [0xc3, 0xcb]],
  ["an arithmetic-coded JPEG", [0xc9, 0xca]],
  ["a hierarchical JPEG", [0xc5, 0xc6, 0xc7, 0xcd, 0xce, 0xcf, 0xde]],
  ["a JPEG-LS image", [0xf7]],
];

function unsupportedJpegError(kind: string): UnusableImageError {
  const hint = "save it again as an ordinary 8-bit JPEG, baseline or progressive, or as a PNG.";
  return new UnusableImageError(`The file is ${kind}, which PDF readers cannot show.`, hint);
}

const isFrame = ({ marker }: JpegSegment): boolean => marker >= MARKER.baseline && marker <= MARKER.progressive;

function readComponents(data: Uint8Array): JpegComponent[] {
  const count = u8(data, 5);
  if (data.length !== 6 + 3 * count) throw damagedError("JPEG", "its frame header has the wrong length");
  if (![1, 3, 4].includes(count)) throw unsupportedJpegError(`a JPEG of ${count} components`);
  const components = Array.from({ length: count }, (_, index) => {
    const at = 6 + 3 * index;
    const sampling = u8(data, at + 1);
    return {
      id: u8(data, at),
      samplingX: sampling >> 4,
      samplingY: sampling & 15,
      quantizationTable: u8(data, at + 2),
    };
  });
  for (const side of ["samplingX", "samplingY"] as const) {
    const factors = components.map((component) => component[side]);
    const max = Math.max(...factors);
    if (max > 4 || factors.includes(0)) throw damagedError("JPEG", "a sampling factor is out of range");
    if (factors.some((factor) => max % factor !== 0)) throw unsupportedJpegError("a JPEG with fractional sampling");
  }
  return components;
}

export function readFrame(segments: readonly JpegSegment[]): JpegFrame {
  for (const [name, markers] of UNSUPPORTED_KINDS)
    if (segments.some(({ marker }) => markers.includes(marker))) throw unsupportedJpegError(name);
  const [frame, another] = segments.filter(isFrame);
  if (!frame || another) throw damagedError("JPEG", `it has ${frame ? "more than one" : "no"} frame header`);
  const { marker, data } = frame;
  const components = readComponents(data);
  const [depth, rows, columns] = [u8(data, 0), u16(data, 1), u16(data, 3)];
  if (depth !== 8) throw unsupportedJpegError(`a ${depth}-bit JPEG`);
  if (rows === 0 || columns === 0 || Math.max(rows, columns) > MAX_SIDE)
    throw unsupportedJpegError(`a JPEG whose header states ${columns} × ${rows} pixels`);
  return { columns, rows, progressive: marker === MARKER.progressive, components };
}

const LAST_COEFFICIENT = 63;
export const MAX_BLOCKS_PER_MCU = 10;

/** The numbers of the tables that are defined so far. A Huffman table's number includes its class, DC or AC. */
interface JpegTables {
  readonly quantization: Set<number>;
  readonly huffman: Set<number>;
}

function defineQuantization(data: Uint8Array, defined: Set<number>): void {
  for (let at = 0; at < data.length; ) {
    const head = u8(data, at);
    at += head < 16 ? 65 : 129;
    if ((head & ~0x13) !== 0 || at > data.length) throw damagedError("JPEG", "a quantization table is malformed");
    defined.add(head & 15);
  }
}

function defineHuffman(data: Uint8Array, defined: Set<number>): void {
  for (const { id, counts, symbols } of huffmanTablesIn(data)) {
    const total = counts.reduce((sum, count) => sum + count, 0);
    // Each bit doubles the codes that are left, and the code of all ones must stay unused.
    const unused = counts.reduce((left, count) => 2 * left - count, 1);
    const fits = total <= 256 && unused > 0 && (id >= AC_TABLE || symbols.every((bits) => bits < 16));
    if ((id & ~0x13) !== 0 || counts.length + symbols.length < 16 + total || !fits)
      throw damagedError("JPEG", "a Huffman table is malformed");
    defined.add(id);
  }
}

export function maxSampling({ components }: JpegFrame, side: "samplingX" | "samplingY"): number {
  return Math.max(...components.map((component) => component[side]));
}

function blocksOf({ samplingX, samplingY }: JpegComponent, frame: JpegFrame): number {
  const across = Math.ceil((frame.columns * samplingX) / (8 * maxSampling(frame, "samplingX")));
  return across * Math.ceil((frame.rows * samplingY) / (8 * maxSampling(frame, "samplingY")));
}

/** The components that a scan's header names, in its order. */
export function componentsOfScan(header: Uint8Array, frame: JpegFrame): JpegComponent[] {
  const components: JpegComponent[] = [];
  for (let at = 1; at < 2 * u8(header, 0); at += 2) {
    // Some encoders give all components one id, and decoders take them in order.
    const component = frame.components.find((each) => each.id === header[at] && !components.includes(each));
    if (!component) throw damagedError("JPEG", "a scan names a component that it does not have");
    components.push(component);
  }
  return components;
}

/**
 * Reads from the last three bytes of a scan's header whether it needs Huffman tables for DC and for AC coefficients.
 */
function readBand(band: Uint8Array, count: number, { progressive }: JpegFrame): { dc: boolean; ac: boolean } {
  if (!progressive) return { dc: true, ac: true };
  const [first, last, high, low] = [u8(band, 0), u8(band, 1), u8(band, 2) >> 4, u8(band, 2) & 15];
  const isBand = first === 0 ? last === 0 : first <= last && last <= LAST_COEFFICIENT && count === 1;
  if (!isBand || low > 13 || (high !== 0 && high !== low + 1))
    throw damagedError("JPEG", "its progression is malformed");
  return { dc: first === 0 && high === 0, ac: first > 0 };
}

/** Returns the components whose DC coefficients first appear in this scan. Every component needs such a scan. */
function checkScan({ data, whole }: JpegSegment, frame: JpegFrame, tables: JpegTables): JpegComponent[] {
  const count = u8(data, 0);
  if (count === 0 || data.length !== 4 + 2 * count) throw damagedError("JPEG", "a scan's header has the wrong length");
  const { dc, ac } = readBand(data.subarray(-3), count, frame);
  const components = componentsOfScan(data, frame);
  for (const [index, component] of components.entries()) {
    const selectors = u8(data, 2 + 2 * index);
    const [dcTable, acTable] = [selectors >> 4, AC_TABLE | (selectors & 15)];
    const hasCodes = (!dc || tables.huffman.has(dcTable)) && (!ac || tables.huffman.has(acTable));
    if (!hasCodes || !tables.quantization.has(component.quantizationTable))
      throw damagedError("JPEG", "a scan needs a table that it does not have");
  }
  if (
    count > 1 &&
    components.reduce((sum, { samplingX, samplingY }) => sum + samplingX * samplingY, 0) > MAX_BLOCKS_PER_MCU
  )
    throw damagedError("JPEG", "its sampling factors are too large");
  if (!dc) return [];
  // A block takes at least one bit for its first coefficient, and one for the others.
  const minBits = components.reduce((sum, component) => sum + blocksOf(component, frame), 0) * (ac ? 2 : 1);
  if (8 * (whole.length - data.length - 4) < minBits)
    throw damagedError("JPEG", `it has too little data for ${frame.columns} × ${frame.rows} pixels`);
  return components;
}

export function checkScans(segments: readonly JpegSegment[], frame: JpegFrame): void {
  const tables: JpegTables = { quantization: new Set(), huffman: new Set() };
  const missing = new Set(frame.components);
  let hasFrame = false;
  for (const segment of segments) {
    const { marker, data } = segment;
    if (isFrame(segment)) hasFrame = true;
    else if (marker === MARKER.quantizationTables) defineQuantization(data, tables.quantization);
    else if (marker === MARKER.huffmanTables) defineHuffman(data, tables.huffman);
    else if (marker === MARKER.scan && hasFrame)
      for (const done of checkScan(segment, frame, tables)) missing.delete(done);
    else if (marker !== MARKER.restartInterval || data.length !== 2)
      throw damagedError("JPEG", `the marker 0x${marker.toString(16)} is out of place`);
  }
  if (missing.size > 0) throw damagedError("JPEG", "a component has no pixel data");
}

/** The segments up to the scan that completes the picture. Nothing after that scan is looked at. */
export function segmentsOfPixels(file: Uint8Array): JpegSegment[] {
  const segments: JpegSegment[] = [];
  const finished = new Set<number>();
  let frame: JpegFrame | undefined;
  for (const segment of segmentsOf(file)) {
    segments.push(segment);
    if (segment.marker !== MARKER.scan) continue;
    frame ??= readFrame(segments);
    const [first = 0, last = 0, bits = 0] = frame.progressive ? segment.data.subarray(-3) : [0, LAST_COEFFICIENT];
    if ((bits & 15) !== 0) continue;
    for (const component of componentsOfScan(segment.data, frame))
      for (let index = first; index <= Math.min(last, LAST_COEFFICIENT); index++)
        finished.add(64 * frame.components.indexOf(component) + index);
    if (finished.size === 64 * frame.components.length) return segments;
  }
  throw truncatedError("JPEG");
}
