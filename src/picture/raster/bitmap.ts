// What the readers of PNG and JPEG give, and how they refuse.

import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { Raster } from "../../frame/raster.js";

/** Pixels to the inch, along the stored rows and columns. */
export interface Resolution {
  readonly x: number;
  readonly y: number;
}

export interface Bitmap extends Omit<Raster, "kind" | "key"> {
  readonly resolution: Resolution | undefined;
  /** Whether the file has an ICC profile that cannot be used. */
  readonly losesProfile: boolean;
}

/** Why a file cannot be used. `openRaster` adds where it was passed. */
export class Unusable extends Error {
  constructor(
    summary: string,
    readonly hint: string,
  ) {
    super(summary);
  }
}

export function damaged(format: "PNG" | "JPEG", reason: string): Unusable {
  return new Unusable(`The ${format} file is damaged: ${reason}.`, "get a sound copy, or export the picture again.");
}

export function cutOff(format: "PNG" | "JPEG"): Unusable {
  return new Unusable(`The ${format} file is cut off.`, "check that all of it was read, uploaded or downloaded.");
}

export function checkPixels(columns: number, rows: number, path: Path): void {
  if (columns * rows > LIMITS.imagePixels)
    throw limitExceeded("imagePixels", `An image of ${columns} × ${rows} pixels`, path, "scale it down first.");
}

const isSensible = (perInch: number) => perInch >= 36 && perInch <= 4800;

/**
 * A stated resolution, unless it is a stand-in such as 0 or 1. It is rounded, since a file that counts by the metre
 * can only come near 300 to the inch.
 */
export function resolutionOf(across: number, down: number, unitsInAnInch: number): Resolution | undefined {
  const x = Math.round(across * unitsInAnInch);
  const y = Math.round(down * unitsInAnInch);
  return isSensible(x) && isSensible(y) ? { x, y } : undefined;
}
