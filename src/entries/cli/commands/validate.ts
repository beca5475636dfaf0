import { isRecord } from "../../../base/check.js";
import { readInput } from "../input/kinds.js";
import { displayName } from "../input/source-file.js";
import type { InputDocument, InputFlags } from "../input/types.js";
import { renderOutput } from "../output/formats.js";
import { writeOutput } from "../output/write.js";
import { exitStatusOf, problemsOf } from "../problem.js";
import { formatCount, report } from "../terminal.js";

function reportUnlessUsageError(error: unknown): undefined {
  const problems = problemsOf(error);
  if (exitStatusOf(problems) === 2) throw error;
  report(problems);
}

/** An e-invoice in UBL has no PDF, so its XML is what is checked. */
function isXmlOnly({ job }: InputDocument): boolean {
  const options = job?.options;
  return isRecord(options) && (options.profile === "peppol" || options.syntax === "ubl");
}

/** Renders in full and writes nothing, since some faults show only in layout. */
export async function validateCommand(files: readonly string[], flags: InputFlags & { quiet?: boolean }) {
  for (const file of files) {
    const input = await readInput(file, { flags, trackFile() {} }).catch(reportUnlessUsageError);
    if (!input) continue;
    let [valid, pages] = [0, 0];
    for (const load of input.loaders) {
      try {
        const inputDocument = await load();
        const rendered = await renderOutput(inputDocument, { format: isXmlOnly(inputDocument) ? "xml" : "pdf" });
        report(rendered.warnings, flags.quiet);
        valid++;
        pages += rendered.pages;
      } catch (error) {
        reportUnlessUsageError(error);
      }
    }
    if (flags.quiet || valid < input.loaders.length) continue;
    const documents = input.isList ? `${formatCount(valid, "document")}, ` : "";
    await writeOutput(
      "-",
      `${displayName(file)} is valid: ${documents}${pages > 0 ? formatCount(pages, "page") : "XML"}.\n`,
    );
  }
}
