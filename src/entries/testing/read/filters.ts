// Undoes streams' filters (ISO 32000, 7.4). Those of images, such as JPEG, stay as they are.
import { inflateSync } from "node:zlib";
import Ascii85Stream from "pdf-lib/es/core/streams/Ascii85Stream.js";
import AsciiHexStream from "pdf-lib/es/core/streams/AsciiHexStream.js";
import LZWStream from "pdf-lib/es/core/streams/LZWStream.js";
import RunLengthStream from "pdf-lib/es/core/streams/RunLengthStream.js";
import Stream from "pdf-lib/es/core/streams/Stream.js";
import { Damage } from "./syntax.js";

const MOST_BYTES = 256 * 1024 * 1024;

/** Reads a number from the filter's parameters. */
type Parameter = (name: string, otherwise: number) => number;

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

function withoutPrediction(data: Buffer, parameter: Parameter): Buffer {
  const bits = parameter("Colors", 1) * parameter("BitsPerComponent", 8);
  const step = Math.ceil(bits / 8);
  const stride = Math.ceil((bits * parameter("Columns", 1)) / 8);
  if (!(stride >= 1)) throw new Damage("a stream's rows have no width");
  const out = Buffer.alloc(data.length - Math.ceil(data.length / (stride + 1)));
  for (let at = 0, from = 0; at < out.length; ) {
    const type = data[from++];
    for (let x = 0; x < stride && at < out.length; x++, at++) {
      const left = x < step ? 0 : (out[at - step] ?? 0);
      const up = at < stride ? 0 : (out[at - stride] ?? 0);
      let guess = type === 1 ? left : type === 2 ? up : 0;
      if (type === 3) guess = (left + up) >> 1;
      if (type === 4) guess = paeth(left, up, x < step || at < stride ? 0 : (out[at - stride - step] ?? 0));
      out[at] = (data[from++] ?? 0) + guess;
    }
  }
  return out;
}

function decoderOf(filter: string, data: Buffer, parameter: Parameter) {
  const source = new Stream(data);
  if (filter === "ASCII85Decode") return new Ascii85Stream(source);
  if (filter === "ASCIIHexDecode") return new AsciiHexStream(source);
  if (filter === "RunLengthDecode") return new RunLengthStream(source);
  return filter === "LZWDecode" ? new LZWStream(source, undefined, parameter("EarlyChange", 1) ? 1 : 0) : undefined;
}

function unpacked(filter: string, data: Buffer, parameter: Parameter): Buffer | undefined {
  if (filter === "FlateDecode") return data.length ? inflateSync(data, { maxOutputLength: MOST_BYTES }) : data;
  const decoder = decoderOf(filter, data, parameter);
  if (!decoder) return undefined;
  const chunks: Uint8Array[] = [];
  for (let size = 0; size < MOST_BYTES; size += 4096) {
    const chunk = new Uint8Array(decoder.getBytes(4096));
    if (chunk.length === 0) return Buffer.concat(chunks);
    chunks.push(chunk);
  }
  throw new RangeError("The stream is too long.");
}

/** Undefined for a filter that stays. */
export function unfiltered(filter: string, data: Buffer, parameter: Parameter): Buffer | undefined {
  const predictor = parameter("Predictor", 1);
  if (predictor === 2) return undefined;
  let plain: Buffer | undefined;
  try {
    plain = unpacked(filter, data, parameter);
  } catch (cause) {
    throw new Damage("a compressed stream is damaged, or unpacks to over 256 MB", { cause });
  }
  return plain && predictor >= 10 ? withoutPrediction(plain, parameter) : plain;
}
