// Words the library's hints for the command line. A remedy that names an option of the library names the flag for it
// instead, and is dropped if the user has no way to set that option.
import type { OctavoError, Remedy } from "octavo";
import { formatHint } from "../../base/hint.js";
import { suggest } from "../../base/suggest.js";

/** Uses the flags that every kind of input takes. */
function useCommonFlag(remedy: Remedy): Remedy {
  const { option, value } = remedy;
  if (option === "allow" && value !== undefined) return { text: `accept the loss with --allow ${value}` };
  if (option === "missingGlyph") return { text: "draw a mark for it with --missing-glyph replace" };
  return remedy;
}

/** The hint for a user who may have written a module, and so can set the library's other options in code. */
export const hintForModule = (remedies: readonly Remedy[]): string => formatHint(remedies.map(useCommonFlag));

/** A file cannot call `putOptions`, and it names a picture only by its path, which has no place for an option. */
const OPTIONS_THAT_NEED_CODE = new Set<unknown>(["overflow", "unsupported"]);

function useFontFlag(remedy: Remedy): Remedy {
  if (remedy.option !== "fonts") return remedy;
  return { text: `add a font that has it, ${remedy.value ? `such as ${remedy.value}, ` : ""}with --font` };
}

/** The hint for a user who wrote a data file, Markdown or HTML. */
export function hintForFile(remedies: readonly Remedy[]): string {
  return hintForModule(remedies.filter(({ option }) => !OPTIONS_THAT_NEED_CODE.has(option)).map(useFontFlag));
}

/** An error's remedies. For an unknown family, the remedy keeps its suggestion of a name, which `hintForFile` would drop. */
export function remediesForFile({ code, remedies, details: { family, known } }: OctavoError): readonly Remedy[] {
  if (code === "unknown_font" && offersOption(remedies, "fonts") && typeof family === "string" && Array.isArray(known))
    return [{ text: `${suggest(family, known)} Add a font with --font` }];
  return remedies;
}

export const offersOption = (remedies: readonly Remedy[], name: string) =>
  remedies.some(({ option }) => option === name);
