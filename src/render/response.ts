// A PDF as a web Response.

import { abortSignal, boolean, callback, fields, invalid, string } from "../base/check.js";
import { isUint8Array } from "../base/cross-realm.js";
import type { Document } from "../document/document.js";
import { renderStream, type StreamOptions } from "./stream.js";

export interface ResponseOptions extends StreamOptions {
  /** The name under which a browser saves the file. Any text is safe here. */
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

/** Control characters, path separators, characters that change the direction of text, and half a surrogate pair. */
const UNSAFE_IN_FILENAME = /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\ud7ff\ue000-\u{10ffff}]|[/\\]/gu;

/** File systems allow 255 bytes, and proxies refuse a header of a few thousand. */
const MAX_FILENAME_LENGTH = 120;
/** A name that is too long loses its middle, and so keeps its extension. */
const KEPT_FILENAME_END = 20;

function safeName(filename: string): string {
  const characters = Array.from(filename.replace(UNSAFE_IN_FILENAME, "_"));
  characters.splice(MAX_FILENAME_LENGTH - KEPT_FILENAME_END, Math.max(0, characters.length - MAX_FILENAME_LENGTH));
  return characters.join("");
}

/** The value of the Content-Disposition header (RFC 6266). */
function contentDisposition(filename: string | undefined, download: boolean): string {
  const kind = download ? "attachment" : "inline";
  if (!filename) return kind;
  const name = safeName(filename);
  // Clients disagree on what an escaped quote or a percent sign means here, so both are left to the encoded form.
  const asciiName = name.replace(/[^ -~]|["%;]/gu, "_");
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `${kind}; filename="${asciiName}"${asciiName === name ? "" : `; filename*=UTF-8''${encoded}`}`;
}

/** A status cannot be changed once it is sent, so this much is rendered first. Most documents are smaller. */
const BUFFERED_BYTES = 256 * 1024;

/** Reads the start of the stream. If the whole file fits in the buffer, the result has its `size`. */
async function bufferStart(stream: ReadableStream<Uint8Array>) {
  const reader = stream.getReader();
  const buffered: Uint8Array[] = [];
  let size = 0;
  while (size <= BUFFERED_BYTES) {
    const { value } = await reader.read();
    if (!value) return { body: await new Blob(buffered).arrayBuffer(), size };
    buffered.push(value);
    size += value.length;
  }
  const source = {
    async pull(controller: ReadableStreamDefaultController<Uint8Array>) {
      const chunk = buffered.shift() ?? (await reader.read()).value;
      if (chunk) controller.enqueue(chunk);
      else controller.close();
    },
    cancel: (reason: unknown) => reader.cancel(reason),
  };
  return { body: new ReadableStream(source, { highWaterMark: 0 }), size: undefined };
}

/**
 * Makes a web `Response` from a document, or from a PDF that is rendered already.
 *
 * It rejects if the render fails within the first 256 KiB, so that the server can answer with an error. After that, a
 * failure is an error of the body. Pass the request's `signal`, so that the render stops if the client disconnects,
 * even during those first bytes. The response has `Cache-Control: private`, which `response.headers.set()` can replace.
 */
export async function pdfResponse(pdf: Document | Uint8Array, options?: ResponseOptions): Promise<Response> {
  const { filename, download = false, ...streamOptions } = responseOptions(options, "");
  if (isUint8Array(pdf) && pdf.length === 0)
    throw invalid("pdf", "The PDF has no bytes.", "pass what render() gave, and do not transfer its buffer first.");
  const { body, size } = isUint8Array(pdf)
    ? { body: pdf, size: pdf.length }
    : await bufferStart(renderStream(pdf, streamOptions));
  const headers = {
    "Content-Type": "application/pdf",
    "Content-Disposition": contentDisposition(filename, download),
    // A PDF is usually one customer's, and a CDN caches an address that ends in .pdf unless it is told not to.
    "Cache-Control": "private",
    ...(size !== undefined && { "Content-Length": String(size) }),
  };
  return new Response(body, { headers });
}
