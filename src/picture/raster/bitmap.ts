// What the readers of image files return, and the errors that they throw.

import { OctavoError } from "../../base/error.js";
import type { Hint } from "../../base/hint.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { Raster } from "../../frame/raster.js";

/** Pixels per inch, along the stored rows and columns. */
export interface Resolution {
  readonly x: number;
  readonly y: number;
}

export interface Bitmap extends Omit<Raster, "kind" | "key"> {
  readonly resolution: Resolution | undefined;
  /** Whether the file has an ICC profile that cannot be used. */
  readonly losesProfile: boolean;
}

/** Says why a file cannot be used. `reportingAt` turns it into an `OctavoError` with the caller's path. */
export class UnusableImageError extends Error {
  constructor(
    summary: string,
    readonly hint: Hint,
  ) {
    super(summary);
  }
}

export function reportingAt<T>(path: Path, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof UnusableImageError
      ? new OctavoError("invalid_image", error.message, { path, hint: error.hint })
      : error;
  }
}

type ImageFormat = "PNG" | "JPEG" | "WebP" | "GIF";

export function damagedError(format: ImageFormat, reason: string): UnusableImageError {
  return new UnusableImageError(
    `The ${format} file is damaged: ${reason}.`,
    "get a sound copy, or export the picture again.",
  );
}

export function truncatedError(format: ImageFormat): UnusableImageError {
  return new UnusableImageError(
    `The ${format} file is cut off.`,
    "check that all of it was read, uploaded or downloaded.",
  );
}

export function checkPixels(columns: number, rows: number, path: Path): void {
  if (columns * rows > LIMITS.imagePixels)
    throw limitExceeded("imagePixels", `An image of ${columns} × ${rows} pixels`, path, "scale it down first.");
}

const isSensible = (perInch: number) => perInch >= 36 && perInch <= 4800;

/**
 * The resolution that a file states, or undefined for a placeholder such as 0 or 1. It is rounded, since a file that
 * counts pixels per metre cannot state exactly 300 per inch.
 */
export function resolutionOf(densityX: number, densityY: number, unitsPerInch: number): Resolution | undefined {
  const x = Math.round(densityX * unitsPerInch);
  const y = Math.round(densityY * unitsPerInch);
  return isSensible(x) && isSensible(y) ? { x, y } : undefined;
}
