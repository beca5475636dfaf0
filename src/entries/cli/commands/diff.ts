import { diffPdf } from "octavo/testing";
import { displayName, readBytes } from "../input/source-file.js";
import { writeOutput } from "../output/write.js";
import { inputError, usageError } from "../problem.js";

async function readPdf(file: string): Promise<Uint8Array> {
  const bytes = await readBytes(file);
  if (Buffer.from(bytes.subarray(0, 1024)).includes("%PDF-")) return bytes;
  throw inputError({ file: displayName(file) }, "It is not a PDF.", "render it first, and compare the result.");
}

export async function diffCommand(before: string, after: string): Promise<void> {
  if (before === "-" && after === "-") throw usageError("Only one file can be standard input.", "name the other.");
  const { equal, summary } = await diffPdf(await readPdf(before), await readPdf(after));
  process.exitCode = equal ? 0 : 1;
  await writeOutput("-", `${summary}\n`);
}
