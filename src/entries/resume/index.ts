import { type ResumeRecipe, resumeRecipe } from "../../../recipes/resume/index.js";
import { parseResume } from "./parse.js";
import { textReporter } from "./report.js";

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
export const Resume: ResumeRecipe & { readonly parse: typeof parseResume } = Object.freeze(
  Object.assign(resumeRecipe(textReporter), { parse: parseResume }),
);
