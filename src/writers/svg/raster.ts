import type { Raster } from "../../frame/raster.js";
import type { Definitions } from "./definitions.js";

/** Few enough to be the arguments of one call. */
const BYTES_AT_ONCE = 6000;

function base64(parts: readonly Uint8Array[]): string {
  let binary = "";
  for (const bytes of parts) {
    for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE)
      binary += String.fromCharCode(...bytes.subarray(at, at + BYTES_AT_ONCE));
  }
  return btoa(binary);
}

/** Defines an image that fills the unit square. A browser sets it upright by itself. */
export function defineRaster(definitions: Definitions, { key, fileParts, mediaType }: Raster): string {
  return definitions.once(`raster ${key}`, () => {
    const href = `data:${mediaType};base64,${base64(fileParts)}`;
    return definitions.add("image", { width: 1, height: 1, preserveAspectRatio: "none", href });
  });
}
