// A PDF as a web Response.

import { abortSignal, boolean, callback, fields, invalid, string } from "../base/check.js";
import { isUint8Array } from "../base/cross-realm.js";
import type { Document } from "../document/document.js";
import { contentDisposition } from "./disposition.js";
import { renderStream, type StreamOptions } from "./stream.js";

export interface ResponseOptions extends StreamOptions {
  /** The name to save it under. Any text is safe here. */
  readonly filename?: string;
  /** Asks a browser to save the file, and not to show it. */
  readonly download?: boolean;
}

const responseOptions = fields("pdfResponse()", {
  filename: string,
  download: boolean,
  signal: abortSignal,
  onEvent: callback,
  onDiagnostic: callback,
} satisfies Record<keyof ResponseOptions, unknown>);

/** A status cannot be taken back, so this much is rendered before there is one. Most documents are smaller. */
const HELD_BACK = 256 * 1024;

/** A file that ends within what is held back has a known `size`. */
async function begin(stream: ReadableStream<Uint8Array>) {
  const reader = stream.getReader();
  const held: Uint8Array[] = [];
  let size = 0;
  while (size <= HELD_BACK) {
    const { value } = await reader.read();
    if (!value) return { body: await new Blob(held).arrayBuffer(), size };
    held.push(value);
    size += value.length;
  }
  const source = {
    async pull(controller: ReadableStreamDefaultController<Uint8Array>) {
      const chunk = held.shift() ?? (await reader.read()).value;
      if (chunk) controller.enqueue(chunk);
      else controller.close();
    },
    cancel: (reason: unknown) => reader.cancel(reason),
  };
  return { body: new ReadableStream(source, { highWaterMark: 0 }), size: undefined };
}

/**
 * A response with a document's PDF, or with one that is rendered already. It rejects if the render fails within the
 * first 256 KiB, so that the server can answer with an error. After that, a failure is an error of the body.
 * Pass the request's `signal`, so that a client that leaves stops the render from its start.
 * The response has `Cache-Control: private`, which `response.headers.set()` replaces.
 */
export async function pdfResponse(pdf: Document | Uint8Array, options?: ResponseOptions): Promise<Response> {
  const { filename, download = false, ...streaming } = responseOptions(options, "");
  if (isUint8Array(pdf) && pdf.length === 0)
    throw invalid("pdf", "The PDF has no bytes.", "pass what render() gave, and do not transfer its buffer first.");
  const { body, size } = isUint8Array(pdf)
    ? { body: pdf, size: pdf.length }
    : await begin(renderStream(pdf, streaming));
  const headers = {
    "Content-Type": "application/pdf",
    "Content-Disposition": contentDisposition(filename, download),
    // A PDF is usually one customer's, and a CDN caches an address that ends in .pdf unless it is told not to.
    "Cache-Control": "private",
    ...(size !== undefined && { "Content-Length": String(size) }),
  };
  return new Response(body, { headers });
}
