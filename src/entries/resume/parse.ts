// From a file's text to the recipe's data, with each fault at its line.
import { readResume, throwIfFaults } from "../../../recipes/resume/input/read.js";
import type { ResumeData } from "../../../recipes/resume/types.js";
import { copyFault, createFault } from "../../../recipes/shared/faults.js";
import { fields, name } from "../../base/check.js";
import { isCommentedOutValue, parseKeyPath } from "../../data/record.js";
import { Source, type SourceText } from "../../data/source.js";
import { parseYamlDocument } from "../../data/yaml.js";

const parseOptions = fields("Resume.parse()", { file: name });

/** RenderCV or JSON Resume, in YAML or JSON, or a file of RenderCV's design, locale or settings. `file` names it in messages. */
export function parseResume(text: SourceText, options?: { readonly file?: string }): ResumeData {
  const { file = "source" } = parseOptions(options, "");
  const source = new Source(text, file);
  const { value, problems: flaws, offsetOf } = parseYamlDocument(source);
  const limit = flaws.find(({ code }) => code);
  if (limit) throw source.errorAt(limit.offset, limit.message, limit.hint, limit.code);
  const own = flaws
    .filter((flaw) => !isCommentedOutValue(flaw, source.text))
    .map(({ offset, message, hint }) =>
      copyFault(createFault({ path: "", message, hint }), { file, ...source.positionAt(offset) }),
    );
  const found = (value === undefined && own.length > 0 ? [] : readResume(value, undefined, true).problems.faults).map(
    (fault) => {
      const part = fault.kind === "unknown_field" ? "key" : "value";
      return copyFault(fault, {
        file,
        ...source.positionAt(offsetOf(fault.path === "data" ? [] : parseKeyPath(fault.path), part)),
      });
    },
  );
  // A flaw in the text explains what else is wrong on its line.
  const flawed = new Set(own.map(({ line }) => line));
  throwIfFaults(
    [...own, ...found.filter(({ line }) => !flawed.has(line))].sort((a, b) => a.line - b.line || a.column - b.column),
  );
  return Object(value);
}
