import { readInput } from "../input/kinds.js";
import { nameOf } from "../input/source.js";
import type { InputFlags } from "../input/types.js";
import { renderDraft } from "../output/formats.js";
import { writeOutput } from "../output/write.js";
import { problemsOf, statusOf } from "../problem.js";
import { counted, report } from "../terminal.js";

function reportUnlessWrongCall(error: unknown): undefined {
  const problems = problemsOf(error);
  if (statusOf(problems) === 2) throw error;
  report(problems);
}

/** Renders in full and writes nothing, since some faults show only in layout. */
export async function validateCommand(files: readonly string[], flags: InputFlags & { quiet?: boolean }) {
  for (const file of files) {
    const input = await readInput(file, { flags, touch() {} }).catch(reportUnlessWrongCall);
    if (!input) continue;
    let [valid, pages] = [0, 0];
    for (const entry of input.entries) {
      try {
        const rendered = await renderDraft(await entry(), { format: "pdf" });
        report(rendered.warnings, flags.quiet);
        valid++;
        pages += rendered.pages;
      } catch (error) {
        reportUnlessWrongCall(error);
      }
    }
    if (flags.quiet || valid < input.entries.length) continue;
    const documents = input.isList ? `${counted(valid, "document")}, ` : "";
    await writeOutput("-", `${nameOf(file)} is valid: ${documents}${counted(pages, "page")}.\n`);
  }
}
