// What a watcher and its builder say to each other.
import type { InputFlags } from "../input/types.js";
import type { Look, Rendered } from "../output/formats.js";
import { statOf } from "../output/write.js";
import type { Sheet } from "../preview/sheets.js";
import type { Problem } from "../problem.js";

export interface Order {
  readonly file: string;
  readonly flags: InputFlags;
  /** Without it, the order is for the preview's sheets. */
  readonly look?: Look;
}

export interface Outcome {
  readonly problems: readonly Problem[];
  readonly rendered?: Rendered;
  readonly sheets?: readonly Sheet[];
}

export type Message = { readonly path: string; readonly stamp: string } | { readonly outcome: Outcome };

/** Differs once a file is written, replaced, made or removed. */
export function stampOf(path: string): string {
  const found = statOf(path);
  return found?.isFile() ? `${found.ino}:${found.size}:${found.mtimeNs}:${found.ctimeNs}` : "";
}
