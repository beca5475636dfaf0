// Compares a PDF with the snapshot in a file, and writes or updates that file. Every test runner shares this code.
import { readFile, rm } from "node:fs/promises";
import { relative } from "node:path";
import { OctavoError, type RenderOptions } from "octavo";
import { callback, isRecord, oneOf } from "../../base/check.js";
import { writeFileAtomically } from "../node/atomic-write.js";
import { pdfBytes } from "../node/pdf-input.js";
import { formatPageList } from "./compare/summary.js";
import { diffBytes, type PdfDiff } from "./diff.js";
import { drawDiffPicture } from "./diff-picture.js";
import { readPdf } from "./read/pdf.js";

export interface SnapshotOptions extends Pick<RenderOptions, "onDiagnostic"> {
  /** `"bytes"` (the default) fails on any difference. `"layout"` ignores how the file is encoded. */
  readonly compare?: "bytes" | "layout";
}

export const SNAPSHOT_OPTIONS = { compare: oneOf("bytes", "layout"), onDiagnostic: callback } satisfies Record<
  keyof SnapshotOptions,
  unknown
>;

/** Which snapshots may be written: all of them, only those that are missing, or none. */
export type UpdateMode = "all" | "new" | "none";

export interface SnapshotRequest extends SnapshotOptions {
  readonly file: string;
  readonly update: UpdateMode;
  /** How to ask this runner for an update, such as "with -u". */
  readonly howToUpdate: string;
}

export type SnapshotResult =
  { readonly status: "added" | "updated" | "matched" } | { readonly status: "failed"; readonly message: string };

const MAX_PICTURED_PAGES = 3;

const isSet = (variable: string) => !["", "0", "false"].includes(process.env[variable] ?? "");
const displayPath = (file: string) => relative(process.cwd(), file);
const siblingFile = (file: string, ending: string) => file.replace(/(\.pdf)?$/i, ending);

/** `runnerMode` is what the runner's own flags ask for, if it has such flags. */
export function updateMode(runnerMode?: unknown): UpdateMode {
  if (isSet("UPDATE_SNAPSHOTS") || runnerMode === "all") return "all";
  if (runnerMode === "new" || runnerMode === "none") return runnerMode;
  return isSet("CI") ? "none" : "new";
}

const save = (file: string, bytes: Uint8Array) => writeFileAtomically(file, bytes, { makeFolders: true });

function readIfExists(file: string): Promise<Buffer | undefined> {
  return readFile(file).catch((error: unknown) => {
    if (isRecord(error) && error.code === "ENOENT") return undefined;
    throw error;
  });
}

/**
 * Saves a file that helps to understand a failure, and returns its path for the message. If it cannot be saved, this
 * returns the reason and does not throw, so that the difference itself is still reported.
 */
async function saveForInspection(
  file: string,
  make: () => Uint8Array | Promise<Uint8Array>,
  note = "",
): Promise<string> {
  try {
    await save(file, await make());
    return displayPath(file) + note;
  } catch (error) {
    if (error instanceof OctavoError && error.code === "missing_package") return "install @hyzyla/pdfium to get one";
    return `not written (${isRecord(error) ? (error.summary ?? error.message) : error})`;
  }
}

/** A snapshot that cannot be read counts as a difference, so that an update can replace it. */
function diffWithSnapshot(old: Buffer, pdf: Buffer): PdfDiff {
  try {
    return diffBytes(old, pdf, ["snapshot", "pdf"]);
  } catch (error) {
    if (!(error instanceof OctavoError) || error.segments[0] !== "snapshot") throw error;
    const summary = `The snapshot cannot be read: ${error.details.reason}. If Git changed it, put "*.pdf binary" in .gitattributes.`;
    return { equal: false, sameLayout: false, summary, pages: [] };
  }
}

async function describeMismatch(
  diff: PdfDiff,
  old: Buffer,
  pdf: Buffer,
  { file, howToUpdate }: SnapshotRequest,
): Promise<string> {
  const lines = ["The PDF differs from its snapshot.", "", diff.summary, "", `snapshot: ${displayPath(file)}`];
  lines.push(`new PDF:  ${await saveForInspection(siblingFile(file, ".new.pdf"), () => pdf)}`);
  const onlyMoved = ({ changes }: PdfDiff["pages"][number]) => Number(changes.every(({ type }) => type === "moved"));
  const pages = diff.pages
    .toSorted((a, b) => onlyMoved(a) - onlyMoved(b))
    .slice(0, MAX_PICTURED_PAGES)
    .map((page) => page.number)
    .sort((a, b) => a - b);
  if (pages.length > 0) {
    const note = ` (${formatPageList(pages)}: old in red, new in blue)`;
    lines.push(
      `picture:  ${await saveForInspection(siblingFile(file, ".diff.png"), () => drawDiffPicture(old, pdf, pages), note)}`,
    );
  }
  const otherwise = diff.sameLayout ? ' To ignore the encoding, pass { compare: "layout" }.' : "";
  return [...lines, `If the change is right, run again ${howToUpdate}.${otherwise}`].join("\n");
}

export async function matchSnapshot(received: unknown, snapshot: SnapshotRequest): Promise<SnapshotResult> {
  const { file, update, onDiagnostic } = snapshot;
  const pdf = await pdfBytes(received, "pdf", { onDiagnostic });
  const old = await readIfExists(file);
  // Files that an earlier failure left behind would be misleading now.
  for (const ending of [".new.pdf", ".diff.png"])
    await rm(siblingFile(file, ending), { force: true }).catch(() => undefined);
  if (old?.equals(pdf)) return { status: "matched" };
  if (old) {
    const diff = diffWithSnapshot(old, pdf);
    if (diff.sameLayout && snapshot.compare === "layout") return { status: "matched" };
    if (update !== "all") return { status: "failed", message: await describeMismatch(diff, old, pdf, snapshot) };
  }
  // This throws if the bytes are not a PDF, so that they never become the snapshot.
  readPdf(pdf, "pdf");
  if (update === "none") {
    const message = `The snapshot ${displayPath(file)} is missing, and none is written in CI.\nRun the test ${snapshot.howToUpdate}, look at the PDF, and commit it.`;
    return { status: "failed", message };
  }
  await save(file, pdf);
  return { status: old ? "updated" : "added" };
}
