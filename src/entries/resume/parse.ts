// Parses the text of a résumé's file and checks it, so that each fault can be reported with its line and column.

import { readResume, throwIfFaults } from "../../../recipes/resume/input/read.js";
import type { ResumeData } from "../../../recipes/resume/types.js";
import { copyFault, createFault, type RecipeFault } from "../../../recipes/shared/faults.js";
import { fields, name } from "../../base/check.js";
import { isCommentedOutValue } from "../../data/record.js";
import { Source, type SourceText } from "../../data/source.js";
import { parseYamlDocument } from "../../data/yaml.js";

const parseOptions = fields("Resume.parse()", { file: name });

/**
 * Parses and checks a résumé in RenderCV's or JSON Resume's format, written in YAML or JSON. It also accepts a file
 * that has only RenderCV's `design`, `locale` or `settings`. `options.file` is the file's name in error messages.
 */
export function parseResume(text: SourceText, options?: { readonly file?: string }): ResumeData {
  const { file = "source" } = parseOptions(options, "");
  const source = new Source(text, file);
  const { value, problems, offsetOf } = parseYamlDocument(source);
  // Only a problem that exceeds a limit has an error code of its own.
  const overLimit = problems.find(({ code }) => code);
  if (overLimit) throw source.errorAt(overLimit.offset, overLimit.message, overLimit.hint, overLimit.code);

  const locate = (fault: RecipeFault, offset: number) => copyFault(fault, { file, ...source.positionAt(offset) });
  const syntaxFaults = problems
    .filter((problem) => !isCommentedOutValue(problem, source.text))
    .map(({ offset, message, hint }) => locate(createFault({ path: "", message, hint }), offset));
  const isUnreadable = value === undefined && syntaxFaults.length > 0;
  // A syntax fault is the cause of whatever else is wrong on its line.
  const linesWithSyntaxFaults = new Set(syntaxFaults.map(({ line }) => line));
  const dataFaults = (isUnreadable ? [] : readResume(value, undefined, true).problems.faults)
    .map((fault) => locate(fault, offsetOf(fault.segments, fault.kind === "unknown_field" ? "key" : "value")))
    .filter(({ line }) => !linesWithSyntaxFaults.has(line));
  throwIfFaults([...syntaxFaults, ...dataFaults].sort((a, b) => a.line - b.line || a.column - b.column));
  return Object(value);
}
