// Base64 for the bundled fonts and for photos in data: URLs. It uses `atob` and `btoa`, which every runtime has.

/** Throws if the text is not base64. */
export function decodeBase64(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** For the fonts and icons that scripts/build/resume.mjs has deflated. */
export function inflateBase64(base64: string): Uint8Array {
  const fflate: Pick<typeof import("fflate"), "unzlibSync"> = require("#lazy/fflate");
  return fflate.unzlibSync(decodeBase64(base64));
}

export function encodeBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
