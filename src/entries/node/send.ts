// Sends a PDF through Node's http, Express or Fastify.
//
// `pdfResponse` renders the start of the PDF before any header is sent, so an early error leaves the response
// untouched. The rest is rendered as fast as the client reads it. A client that leaves stops the render, and a late
// error breaks the connection, so that half a PDF never looks like a whole one.

import { Socket } from "node:net";
import { Readable } from "node:stream";
import { type Document, pdfResponse, type ResponseOptions } from "octavo";
import { abortSignal, boolean, callback, fields, invalid, mismatch, string } from "../../base/check.js";

/**
 * The members that `sendPdf` uses of a response of `node:http`, `node:http2` or Express. They are listed here so that
 * you need none of those packages' types.
 */
export interface NodeResponse {
  readonly headersSent: boolean;
  readonly req: {
    readonly method?: string | undefined;
    readonly httpVersion: string;
    readonly socket: { readonly destroyed: boolean; resetAndDestroy(): unknown };
  };
  getHeader(name: string): unknown;
  setHeader(name: string, value: string): unknown;
  write(chunk: Uint8Array): boolean;
  end(): unknown;
  destroy(error?: Error): unknown;
  on(event: "close" | "drain", listener: () => void): unknown;
}

/** The members that `sendPdf` uses of Fastify's reply. */
export interface NodeReply {
  readonly raw: NodeResponse;
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
  send(payload: unknown): unknown;
  hijack(): unknown;
}

type BodyChunks = AsyncIterable<Uint8Array>;

const sendOptions = fields("sendPdf()", {
  filename: string,
  download: boolean,
  signal: abortSignal,
  onEvent: callback,
  onDiagnostic: callback,
} satisfies Record<keyof ResponseOptions, unknown>);

function rawResponseOf(target: NodeResponse | NodeReply): NodeResponse {
  const raw = target instanceof Object && "raw" in target ? target.raw : target;
  if (typeof raw?.setHeader !== "function")
    throw mismatch("response", "a response of Node, Express or Fastify", target, "pass it first: sendPdf(res, doc).");
  if (raw.headersSent) throw invalid("response", "The response has begun already.", "send nothing before sendPdf().");
  return raw;
}

/** All responses on a connection share one listener, because Node warns of a leak at the eleventh listener. */
const closeListeners = new WeakMap<Socket, Set<() => void>>();

function closeListenersOf(socket: Socket): Set<() => void> {
  const existing = closeListeners.get(socket);
  if (existing) return existing;
  const listeners = new Set<() => void>();
  closeListeners.set(socket, listeners);
  socket.once("close", () => {
    for (const listener of listeners) listener();
  });
  return listeners;
}

/**
 * Resolves when the response is complete or its client has left. A response to a pipelined request gets no "close" event
 * while it waits behind another, so in HTTP/1 the connection is watched too.
 */
function whenClosed(raw: NodeResponse): Promise<void> {
  const { socket, httpVersion } = raw.req;
  const listeners = httpVersion.startsWith("1") && socket instanceof Socket ? closeListenersOf(socket) : undefined;
  return new Promise((resolve) => {
    const close = () => {
      listeners?.delete(close);
      resolve();
    };
    listeners?.add(close);
    raw.on("close", close);
  });
}

/** Ends the response in a way that shows the client that it is incomplete. */
function abortResponse(raw: NodeResponse, cause: unknown): void {
  try {
    // Some proxies use HTTP/1.0, where closing the connection is the normal end of a body. So the socket is reset.
    if (raw.req.httpVersion === "1.0") raw.req.socket.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset.
  }
  raw.destroy(new Error("The PDF could not be finished.", { cause }));
}

async function write(raw: NodeResponse, chunks: BodyChunks, closed: Promise<void>): Promise<void> {
  let resume = () => {};
  let isClosed = false;
  raw.on("drain", () => resume());
  closed.then(() => {
    isClosed = true;
    resume();
  });
  for await (const chunk of chunks) {
    if (!raw.write(chunk) && !isClosed) await new Promise<void>((resolve) => (resume = resolve));
    if (isClosed) break;
  }
  if (!isClosed) raw.end();
}

/**
 * Sends a document's PDF, or one that is rendered already, and resolves when it is sent or the client has left, which
 * stops the render. If the render fails within the first 256 KiB, it rejects and leaves the response untouched. If it
 * fails later, it breaks the connection and then rejects. It sets `Cache-Control: private` unless that header is set.
 */
export async function sendPdf(
  response: NodeResponse | NodeReply,
  pdf: Document | Uint8Array,
  options?: ResponseOptions,
): Promise<void> {
  const raw = rawResponseOf(response);
  const { signal, ...checked } = sendOptions(options, "");
  if (raw.req.socket.destroyed) return;
  const stopRender = new AbortController();
  const clientLeft = new Error("The client has left.");
  const closed = whenClosed(raw).then(() => stopRender.abort(clientLeft));
  let hasBegun = false;
  let failure: { readonly error: unknown } | undefined;
  const fail = (error: unknown) => {
    if (failure || error === clientLeft) return;
    failure = { error };
    abortResponse(raw, error);
    // Fastify would otherwise try to answer the rejection with a second response.
    if ("raw" in response) response.hijack();
  };
  const abort = () => {
    stopRender.abort(signal?.reason);
    // The abort would normally surface as an error of the body. But while the client reads nothing, nothing reads the
    // body.
    if (hasBegun) fail(signal?.reason);
  };

  async function* chunksOf(body: ReadableStream<Uint8Array> | null): BodyChunks {
    try {
      if (raw.req.method !== "HEAD" && body) yield* body;
    } catch (error) {
      fail(error);
      // Returning before the connection has closed would end the body as if it were complete.
      await closed;
    }
  }

  signal?.addEventListener("abort", abort);
  try {
    signal?.throwIfAborted();
    const { headers, body } = await pdfResponse(pdf, { ...checked, signal: stopRender.signal });
    hasBegun = true;
    if (response.getHeader("Cache-Control") !== undefined) headers.delete("Cache-Control");
    if ("raw" in response) {
      // The body is sent through Fastify's reply, so that its hooks run and the headers of its plugins are sent.
      for (const [name, value] of headers) response.header(name, value);
      response.send(Readable.from(chunksOf(body), { objectMode: false }));
    } else {
      for (const [name, value] of headers) raw.setHeader(name, value);
      await write(raw, chunksOf(body), closed);
    }
    await closed;
    if (failure) throw failure.error;
  } catch (error) {
    if (error !== clientLeft) throw error;
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}
