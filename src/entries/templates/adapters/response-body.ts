import { addAbortSignal, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";

/** Reads a response's body. When `signal` fires it destroys the stream, since a stalled body would hold its socket. */
export function readBody(body: NodeJS.ReadableStream, signal: AbortSignal | undefined): Promise<Uint8Array> {
  return buffer(signal && body instanceof Readable ? addAbortSignal(signal, body) : body);
}
