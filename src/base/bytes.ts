// Byte arrays, without `Buffer`, which only Node has.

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

/** Throws if the text is not base64. */
export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
