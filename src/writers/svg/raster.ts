import type { Raster } from "../../frame/raster.js";
import type { SvgDefinitions } from "./definitions.js";

/** This many bytes can be passed as the arguments of one call. */
const BYTES_PER_CALL = 6000;

function base64(parts: readonly Uint8Array[]): string {
  let binary = "";
  for (const bytes of parts) {
    for (let at = 0; at < bytes.length; at += BYTES_PER_CALL)
      binary += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
  }
  return btoa(binary);
}

/** Defines an image that fills the unit square. Browsers apply its EXIF orientation themselves. */
export function defineRaster(definitions: SvgDefinitions, { key, file }: Raster): string {
  if (!file) throw new Error("A bitmap reached the SVG writer without its file.");
  return definitions.defineOnce(`raster ${key}`, () => {
    const href = `data:${file.mediaType};base64,${base64(file.parts)}`;
    return definitions.add("image", { width: 1, height: 1, preserveAspectRatio: "none", href });
  });
}
