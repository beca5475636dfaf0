// Sends a PDF through Node's http, Express or Fastify.

import { Socket } from "node:net";
import { Readable } from "node:stream";
import { type Document, pdfResponse, type ResponseOptions } from "octavo";
import { abortSignal, boolean, callback, fields, invalid, mismatch, string } from "../../base/check.js";

/** What is used of a response of `node:http`, `node:http2` or Express. It is spelled out to need none of their types. */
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

/** What is used of Fastify's reply. */
export interface NodeReply {
  readonly raw: NodeResponse;
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
  send(payload: unknown): unknown;
  hijack(): unknown;
}

type Chunks = AsyncIterable<Uint8Array>;

const sendOptions = fields("sendPdf()", {
  filename: string,
  download: boolean,
  signal: abortSignal,
  onEvent: callback,
  onDiagnostic: callback,
} satisfies Record<keyof ResponseOptions, unknown>);

function rawOf(target: NodeResponse | NodeReply): NodeResponse {
  const raw = target instanceof Object && "raw" in target ? target.raw : target;
  if (typeof raw?.setHeader !== "function")
    throw mismatch("response", "a response of Node, Express or Fastify", target, "pass it first: sendPdf(res, doc).");
  if (raw.headersSent) throw invalid("response", "The response has begun already.", "send nothing before sendPdf().");
  return raw;
}

/** One listener serves all of a connection's responses, since Node warns of a leak at the eleventh. */
const closeListeners = new WeakMap<Socket, Set<() => void>>();

function closeListenersOf(socket: Socket): Set<() => void> {
  const known = closeListeners.get(socket);
  if (known) return known;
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

/** Ends the response so that the client can tell that it is not whole. */
function breakOff(raw: NodeResponse, cause: unknown): void {
  try {
    // In HTTP/1.0, which some proxies speak, closing the connection is how a whole body ends.
    if (raw.req.httpVersion === "1.0") raw.req.socket.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset.
  }
  raw.destroy(new Error("The PDF could not be finished.", { cause }));
}

async function write(raw: NodeResponse, chunks: Chunks, closed: Promise<void>): Promise<void> {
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
  const raw = rawOf(response);
  const { signal, ...checked } = sendOptions(options, "");
  if (raw.req.socket.destroyed) return;
  const stop = new AbortController();
  const left = new Error("The client has left.");
  const closed = whenClosed(raw).then(() => stop.abort(left));
  let hasBegun = false;
  let failure: { readonly error: unknown } | undefined;
  const fail = (error: unknown) => {
    if (failure || error === left) return;
    failure = { error };
    breakOff(raw, error);
    // Fastify would otherwise try to answer the rejection with a second response.
    if ("raw" in response) response.hijack();
  };
  const abort = () => {
    stop.abort(signal?.reason);
    // While a client reads nothing, nothing reads the body, which alone would tell of this.
    if (hasBegun) fail(signal?.reason);
  };

  async function* chunksOf(body: ReadableStream<Uint8Array> | null): Chunks {
    try {
      if (raw.req.method !== "HEAD" && body) yield* body;
    } catch (error) {
      fail(error);
      // To return sooner would end the body as if it were whole.
      await closed;
    }
  }

  signal?.addEventListener("abort", abort);
  try {
    signal?.throwIfAborted();
    const { headers, body } = await pdfResponse(pdf, { ...checked, signal: stop.signal });
    hasBegun = true;
    if (response.getHeader("Cache-Control") !== undefined) headers.delete("Cache-Control");
    if ("raw" in response) {
      // Through the reply, so that its hooks run and the headers of its plugins are sent.
      for (const [name, value] of headers) response.header(name, value);
      response.send(Readable.from(chunksOf(body), { objectMode: false }));
    } else {
      for (const [name, value] of headers) raw.setHeader(name, value);
      await write(raw, chunksOf(body), closed);
    }
    await closed;
    if (failure) throw failure.error;
  } catch (error) {
    if (error !== left) throw error;
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}
