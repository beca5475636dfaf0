// Reads an argument that may be a `Document` or the bytes of a PDF.
import { types } from "node:util";
import { Document, OctavoError, type RenderOptions, renderStream } from "octavo";
import { mismatch } from "../../base/check.js";

/**
 * Renders a `Document`, or wraps bytes in a Buffer without copying them. Bytes are not tested with `instanceof`,
 * because under Jest they come from two realms.
 */
export async function pdfBytes(value: unknown, path: string, options: RenderOptions): Promise<Buffer> {
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  if (types.isArrayBuffer(value)) return Buffer.from(value);
  if (!(value instanceof Document)) {
    const hint = types.isPromise(value)
      ? "await it first."
      : "pass a Document, or read a file with readFileSync(path).";
    throw mismatch(path, "a Document or a PDF's bytes", value, hint);
  }
  const chunks: Uint8Array[] = [];
  for await (const chunk of renderStream(value, options)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export function invalidPdf(path: string, reason: string, cause?: unknown): OctavoError {
  return new OctavoError("invalid_pdf", `The PDF cannot be read: ${reason}.`, {
    path,
    hint: 'pass a whole, unencrypted PDF, read as bytes. If Git keeps it, put "*.pdf binary" in .gitattributes.',
    details: { reason },
    cause,
  });
}
