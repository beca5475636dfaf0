// Undoes the filters of streams (ISO 32000, 7.4). Image filters, such as JPEG, are not undone.
import { inflateSync } from "node:zlib";
import Ascii85Stream from "pdf-lib/es/core/streams/Ascii85Stream.js";
import AsciiHexStream from "pdf-lib/es/core/streams/AsciiHexStream.js";
import LZWStream from "pdf-lib/es/core/streams/LZWStream.js";
import RunLengthStream from "pdf-lib/es/core/streams/RunLengthStream.js";
import Stream from "pdf-lib/es/core/streams/Stream.js";
import { MalformedPdfError } from "./syntax.js";

const MAX_STREAM_BYTES = 256 * 1024 * 1024;

/** Reads a number from the filter's parameters. */
type FilterParameter = (name: string, fallback: number) => number;

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

function undoPngPredictor(data: Buffer, parameter: FilterParameter): Buffer {
  const bits = parameter("Colors", 1) * parameter("BitsPerComponent", 8);
  const step = Math.ceil(bits / 8);
  const stride = Math.ceil((bits * parameter("Columns", 1)) / 8);
  if (!(stride >= 1)) throw new MalformedPdfError("a stream's rows have no width");
  const out = Buffer.alloc(data.length - Math.ceil(data.length / (stride + 1)));
  for (let at = 0, from = 0; at < out.length; ) {
    const type = data[from++];
    for (let x = 0; x < stride && at < out.length; x++, at++) {
      const left = x < step ? 0 : (out[at - step] ?? 0);
      const up = at < stride ? 0 : (out[at - stride] ?? 0);
      let predicted = type === 1 ? left : type === 2 ? up : 0;
      if (type === 3) predicted = (left + up) >> 1;
      if (type === 4) predicted = paeth(left, up, x < step || at < stride ? 0 : (out[at - stride - step] ?? 0));
      out[at] = (data[from++] ?? 0) + predicted;
    }
  }
  return out;
}

function decoderOf(filter: string, data: Buffer, parameter: FilterParameter) {
  const source = new Stream(data);
  if (filter === "ASCII85Decode") return new Ascii85Stream(source);
  if (filter === "ASCIIHexDecode") return new AsciiHexStream(source);
  if (filter === "RunLengthDecode") return new RunLengthStream(source);
  return filter === "LZWDecode" ? new LZWStream(source, undefined, parameter("EarlyChange", 1) ? 1 : 0) : undefined;
}

function decompress(filter: string, data: Buffer, parameter: FilterParameter): Buffer | undefined {
  if (filter === "FlateDecode") return data.length ? inflateSync(data, { maxOutputLength: MAX_STREAM_BYTES }) : data;
  const decoder = decoderOf(filter, data, parameter);
  if (!decoder) return undefined;
  const chunks: Uint8Array[] = [];
  for (let size = 0; size < MAX_STREAM_BYTES; size += 4096) {
    const chunk = new Uint8Array(decoder.getBytes(4096));
    if (chunk.length === 0) return Buffer.concat(chunks);
    chunks.push(chunk);
  }
  throw new RangeError("The stream is too long.");
}

/** Returns undefined for a filter that we do not undo. */
export function decodeFilter(filter: string, data: Buffer, parameter: FilterParameter): Buffer | undefined {
  const predictor = parameter("Predictor", 1);
  if (predictor === 2) return undefined;
  let decoded: Buffer | undefined;
  try {
    decoded = decompress(filter, data, parameter);
  } catch (cause) {
    throw new MalformedPdfError("a compressed stream is damaged, or unpacks to over 256 MB", { cause });
  }
  return decoded && predictor >= 10 ? undoPngPredictor(decoded, parameter) : decoded;
}
