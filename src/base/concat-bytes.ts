/**
 * Joins chunks into a new array. Unlike the result of `Buffer.concat`, it has its `ArrayBuffer` to itself, so that
 * buffer can be transferred to another thread or handed to the caller.
 */
export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** Like `concatBytes`, but a single chunk is returned as it is, which saves copying a large image. */
export function concatBytesIfSeveral(chunks: readonly Uint8Array[]): Uint8Array {
  return chunks.length === 1 && chunks[0] ? chunks[0] : concatBytes(chunks);
}
