import { type ResumeRecipe, resumeRecipe } from "../../../recipes/resume/index.js";
import type { ResumeData } from "../../../recipes/resume/types.js";
import type { SourceText } from "../../data/source.js";
import { parseResume } from "./parse.js";
import { textReporter } from "./report.js";

export type { ResumeRecipe } from "../../../recipes/resume/index.js";
export type {
  JsonResumeData,
  RenderCvData,
  ResumeData,
  ResumeLabels,
  ResumeOptions,
  ResumeTextOptions,
  ResumeTheme,
} from "../../../recipes/resume/types.js";

/** A résumé from a RenderCV or JSON Resume file. */
export const Resume: ResumeRecipe & {
  /**
   * Reads RenderCV or JSON Resume, in YAML or JSON. It also reads a file that has only RenderCV's design, locale or
   * settings. `file` is the name that messages use for the text.
   */
  parse(text: SourceText, options?: { readonly file?: string }): ResumeData;
} = Object.freeze(Object.assign(resumeRecipe(textReporter), { parse: parseResume }));
