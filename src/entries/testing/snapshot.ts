// Holds a PDF to the one in a file, whichever runner asks.
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, relative } from "node:path";
import { OctavoError, type RenderOptions } from "octavo";
import { callback, isRecord, oneOf } from "../../base/check.js";
import { pdfBytes } from "../node/pdf-input.js";
import { pageList } from "./compare/summary.js";
import { diffBytes, type PdfDiff } from "./diff.js";
import { pictureOf } from "./picture.js";
import { readPdf } from "./read/pdf.js";

export interface SnapshotOptions extends Pick<RenderOptions, "onDiagnostic"> {
  /** `"bytes"` (the default) fails on any difference. `"layout"` ignores how the file is encoded. */
  readonly compare?: "bytes" | "layout";
}

export const SNAPSHOT_OPTIONS = { compare: oneOf("bytes", "layout"), onDiagnostic: callback } satisfies Record<
  keyof SnapshotOptions,
  unknown
>;

/** Which snapshots may be written. */
export type Update = "all" | "new" | "none";

export interface Snapshot extends SnapshotOptions {
  readonly file: string;
  readonly update: Update;
  /** How to ask this runner for an update, such as "with -u". */
  readonly howToUpdate: string;
}

export type Outcome =
  { readonly is: "added" | "updated" | "matched" } | { readonly is: "failed"; readonly message: string };

const MOST_PICTURED = 3;

const isSet = (variable: string) => !["", "0", "false"].includes(process.env[variable] ?? "");
const shown = (file: string) => relative(process.cwd(), file);
const beside = (file: string, ending: string) => file.replace(/(\.pdf)?$/i, ending);

/** `runners` is what the runner's own flags ask for, if it has any. */
export function updateMode(runners?: unknown): Update {
  if (isSet("UPDATE_SNAPSHOTS") || runners === "all") return "all";
  if (runners === "new" || runners === "none") return runners;
  return isSet("CI") ? "none" : "new";
}

async function save(file: string, bytes: Uint8Array): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, bytes);
}

function stored(file: string): Promise<Buffer | undefined> {
  return readFile(file).catch((error: unknown) => {
    if (isRecord(error) && error.code === "ENOENT") return undefined;
    throw error;
  });
}

/** Says where the file went. A folder that cannot be written must not hide the difference itself. */
async function leave(file: string, make: () => Uint8Array | Promise<Uint8Array>, note = ""): Promise<string> {
  try {
    await save(file, await make());
    return shown(file) + note;
  } catch (error) {
    if (error instanceof OctavoError && error.code === "missing_package") return "install @hyzyla/pdfium to get one";
    return `not written (${isRecord(error) ? (error.summary ?? error.message) : error})`;
  }
}

/** A snapshot that cannot be read is a difference like any other, which an update mends. */
function differenceFrom(old: Buffer, pdf: Buffer): PdfDiff {
  try {
    return diffBytes(old, pdf, ["snapshot", "pdf"]);
  } catch (error) {
    if (!(error instanceof OctavoError) || error.path !== "snapshot") throw error;
    const summary = `The snapshot cannot be read: ${error.details.reason}. If Git changed it, put "*.pdf binary" in .gitattributes.`;
    return { equal: false, sameLayout: false, summary, pages: [] };
  }
}

async function explain(diff: PdfDiff, old: Buffer, pdf: Buffer, { file, howToUpdate }: Snapshot): Promise<string> {
  const lines = ["The PDF differs from its snapshot.", "", diff.summary, "", `snapshot: ${shown(file)}`];
  lines.push(`new PDF:  ${await leave(beside(file, ".new.pdf"), () => pdf)}`);
  const onlyMoved = ({ changes }: PdfDiff["pages"][number]) => Number(changes.every(({ type }) => type === "moved"));
  const pages = diff.pages
    .toSorted((a, b) => onlyMoved(a) - onlyMoved(b))
    .slice(0, MOST_PICTURED)
    .map((page) => page.number)
    .sort((a, b) => a - b);
  if (pages.length > 0) {
    const note = ` (${pageList(pages)}: old in red, new in blue)`;
    lines.push(`picture:  ${await leave(beside(file, ".diff.png"), () => pictureOf(old, pdf, pages), note)}`);
  }
  const otherwise = diff.sameLayout ? ' To ignore the encoding, pass { compare: "layout" }.' : "";
  return [...lines, `If the change is right, run again ${howToUpdate}.${otherwise}`].join("\n");
}

export async function matchSnapshot(received: unknown, snapshot: Snapshot): Promise<Outcome> {
  const { file, update, onDiagnostic } = snapshot;
  const pdf = await pdfBytes(received, "pdf", { onDiagnostic });
  const old = await stored(file);
  // What an earlier failure left would mislead now.
  for (const ending of [".new.pdf", ".diff.png"])
    await rm(beside(file, ending), { force: true }).catch(() => undefined);
  if (old?.equals(pdf)) return { is: "matched" };
  if (old) {
    const diff = differenceFrom(old, pdf);
    if (diff.sameLayout && snapshot.compare === "layout") return { is: "matched" };
    if (update !== "all") return { is: "failed", message: await explain(diff, old, pdf, snapshot) };
  }
  // Bytes that are no PDF must never become what is expected.
  readPdf(pdf, "pdf");
  if (update === "none") {
    const message = `The snapshot ${shown(file)} is missing, and none is written in CI.\nRun the test ${snapshot.howToUpdate}, look at the PDF, and commit it.`;
    return { is: "failed", message };
  }
  await save(file, pdf);
  return { is: old ? "updated" : "added" };
}
