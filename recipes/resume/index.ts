// The résumé recipe. A résumé goes through three phases:
//
// 1. input/ reads either format into one model (cv.ts), and collects every fault.
// 2. compose/ fills the design's templates. The result is styled text that does not depend on the output format.
// 3. pages/ turns that into a document, and web/ into HTML or Markdown.
//
// design/ has the themes and fonts, and text/ has styled text, templates, dates and languages.

import { type DiagnosticInit, Document, type Section, section } from "octavo";
import { applyDocumentOptions } from "../shared/document-options.js";
import { createExplain, explainLimitErrors } from "../shared/explain.js";
import type { Recipe } from "../shared/types.js";
import { type ComposedResume, composeResume } from "./compose/resume.js";
import { addBundledFonts } from "./design/fonts.js";
import { THEME_NAMES } from "./design/themes.js";
import { readResume, resumeSchema, throwIfFaults } from "./input/read.js";
import { resumeSections } from "./pages/sections.js";
import { resumeTemplate } from "./pages/template.js";
import { textOf } from "./text/rich-text.js";
import type { ResumeData, ResumeOptions, ResumeTextOptions, ResumeTheme } from "./types.js";
import { htmlOf } from "./web/html.js";
import { markdownOf } from "./web/markdown.js";

export interface ResumeRecipe extends Recipe<ResumeData, ResumeOptions> {
  /** The résumé as one accessible HTML page that needs no other file. */
  html(data: ResumeData, options?: ResumeTextOptions): string;
  /** The résumé as CommonMark, without the photo. */
  markdown(data: ResumeData, options?: ResumeTextOptions): string;
  /** The names of the built-in themes. */
  readonly themes: readonly ResumeTheme[];
}

const metadataOf = ({ title, name, settings }: ComposedResume) => ({
  title,
  author: textOf(name) || undefined,
  lang: settings.locale.tag,
});

function explainOf(resume: ComposedResume, data: ResumeData, options: ResumeOptions | undefined) {
  const { design, locale, settings, labels } = options ?? {};
  return createExplain({
    data: { ...data, options: { design, locale, settings } },
    options: { labels, fonts: resume.settings.fonts },
    moreFields: () => resume.sections.flatMap(({ titlePath: path, title: text }) => (path ? [{ path, text }] : [])),
    metadata: () => metadataOf(resume),
  });
}

function sectionsOf(resume: ComposedResume, data: ResumeData, options: ResumeOptions | undefined): Section[] {
  const explain = explainOf(resume, data, options);
  return explainLimitErrors(explain, () => resumeSections(resume).map((each) => section({ ...each, explain })));
}

function setupOf(resume: ComposedResume, data: ResumeData, options: ResumeOptions | undefined) {
  const { settings } = resume;
  return (document: Document) => {
    const configured = applyDocumentOptions(
      addBundledFonts(document, Object.values(settings.families), settings.fonts ?? []),
      settings,
    );
    return explainLimitErrors(explainOf(resume, data, options), () => configured.putMetadata(metadataOf(resume)));
  };
}

/** HTML and Markdown are not rendered, so this handles their diagnostics as a render would. */
type CreateReporter = (
  options: Pick<ResumeTextOptions, "allow" | "onDiagnostic">,
) => (diagnostic: DiagnosticInit) => void;

const textOutput =
  (
    write: (resume: ComposedResume) => string,
    isMarkdown: boolean,
    createReporter: CreateReporter,
  ): ResumeRecipe["html"] =>
  (data, options) => {
    const resume = composeResume(data, options, isMarkdown);
    const report = createReporter(options ?? {});
    for (const diagnostic of resume.diagnostics) report(diagnostic);
    return write(resume);
  };

let schema: ResumeRecipe["schema"] | undefined;

export const resumeRecipe = (createReporter: CreateReporter): ResumeRecipe => ({
  document(data, options) {
    const resume = composeResume(data, options);
    const page = resumeTemplate(resume.settings);
    return Document.create()
      .addTemplate(page)
      .setTemplate(page.name)
      .addSection(sectionsOf(resume, data, options))
      .pipe(setupOf(resume, data, options));
  },
  pageTemplate(options) {
    const { settings, problems } = readResume({ cv: {} }, options);
    throwIfFaults(problems.faults);
    return resumeTemplate(settings);
  },
  sections: (data, options) => sectionsOf(composeResume(data, options), data, options),
  setup: (data, options) => setupOf(composeResume(data, options), data, options),
  html: textOutput(htmlOf, false, createReporter),
  markdown: textOutput(markdownOf, true, createReporter),
  themes: THEME_NAMES,
  get schema() {
    schema ??= resumeSchema();
    return schema;
  },
});
