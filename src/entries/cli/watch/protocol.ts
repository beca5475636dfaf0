// The messages between the watcher and the child process that runs a build.
import type { InputFlags } from "../input/types.js";
import type { OutputSettings, RenderedOutput } from "../output/formats.js";
import { statOf } from "../output/write.js";
import type { PreviewPage } from "../preview/pages.js";
import type { CliProblem } from "../problem.js";

export interface BuildRequest {
  readonly file: string;
  readonly flags: InputFlags;
  /** The format to render. Without it, the build makes the preview's pages. */
  readonly output?: OutputSettings;
}

export interface BuildResult {
  readonly problems: readonly CliProblem[];
  readonly rendered?: RenderedOutput;
  readonly pages?: readonly PreviewPage[];
}

export type BuilderMessage = { readonly path: string; readonly stamp: string } | { readonly result: BuildResult };

/** A text that changes when the file is written, replaced, created or removed. */
export function fileStamp(path: string): string {
  const found = statOf(path);
  return found?.isFile() ? `${found.ino}:${found.size}:${found.mtimeNs}:${found.ctimeNs}` : "";
}
