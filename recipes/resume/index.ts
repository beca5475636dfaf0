import { type DiagnosticInit, Document, type Section, section } from "octavo";
import { withOptions } from "../shared/document-options.js";
import { explainFor, withinLimits } from "../shared/explain.js";
import type { Recipe } from "../shared/types.js";
import { type Sheet, sheetOf } from "./compose/sheet.js";
import { withFonts } from "./design/fonts.js";
import { THEME_NAMES } from "./design/themes.js";
import { read, refuse, resumeSchema } from "./input/read.js";
import { resumeSections } from "./pages/sections.js";
import { resumeTemplate } from "./pages/template.js";
import type { ResumeData, ResumeOptions, ResumeTextOptions, ResumeTheme } from "./types.js";
import { htmlOf } from "./web/html.js";
import { markdownOf } from "./web/markdown.js";
import { textOf } from "./words/phrase.js";

export interface ResumeRecipe extends Recipe<ResumeData, ResumeOptions> {
  /** One accessible page that needs no other file. */
  html(data: ResumeData, options?: ResumeTextOptions): string;
  markdown(data: ResumeData, options?: ResumeTextOptions): string;
  readonly themes: readonly ResumeTheme[];
}

const metadataOf = ({ title, name, settings }: Sheet) => ({
  title,
  author: textOf(name) || undefined,
  lang: settings.words.tag,
});

function explainOf(sheet: Sheet, data: ResumeData, options: ResumeOptions | undefined) {
  const { design, locale, settings, labels } = options ?? {};
  return explainFor({
    data: { ...data, options: { design, locale, settings } },
    options: { labels, fonts: sheet.settings.fonts },
    moreFields: () => sheet.parts.flatMap(({ titlePath: path, title: text }) => (path ? [{ path, text }] : [])),
    metadata: () => metadataOf(sheet),
  });
}

function sectionsOf(sheet: Sheet, data: ResumeData, options: ResumeOptions | undefined): Section[] {
  const explain = explainOf(sheet, data, options);
  return withinLimits(explain, () => resumeSections(sheet).map((each) => section({ ...each, explain })));
}

function setupOf(sheet: Sheet, data: ResumeData, options: ResumeOptions | undefined) {
  const { settings } = sheet;
  return (document: Document) => {
    const withAll = withOptions(withFonts(document, Object.values(settings.families), settings.fonts ?? []), settings);
    return withinLimits(explainOf(sheet, data, options), () => withAll.putMetadata(metadataOf(sheet)));
  };
}

/** What a render does with diagnostics, for the outputs that have no render. */
type Reporter = (options: Pick<ResumeTextOptions, "allow" | "onDiagnostic">) => (diagnostic: DiagnosticInit) => void;

const asText =
  (write: (sheet: Sheet) => string, isMarkdown: boolean, reporter: Reporter): ResumeRecipe["html"] =>
  (data, options) => {
    const sheet = sheetOf(data, options, isMarkdown);
    const report = reporter(options ?? {});
    for (const note of sheet.notes) report(note);
    return write(sheet);
  };

let schema: ResumeRecipe["schema"] | undefined;

export const resumeRecipe = (reporter: Reporter): ResumeRecipe => ({
  document(data, options) {
    const sheet = sheetOf(data, options);
    const page = resumeTemplate(sheet.settings);
    return Document.create()
      .addTemplate(page)
      .setTemplate(page.name)
      .addSection(sectionsOf(sheet, data, options))
      .pipe(setupOf(sheet, data, options));
  },
  pageTemplate(options) {
    const { settings, findings } = read({ cv: {} }, options);
    refuse(findings.faults);
    return resumeTemplate(settings);
  },
  sections: (data, options) => sectionsOf(sheetOf(data, options), data, options),
  setup: (data, options) => setupOf(sheetOf(data, options), data, options),
  html: asText(htmlOf, false, reporter),
  markdown: asText(markdownOf, true, reporter),
  themes: THEME_NAMES,
  get schema() {
    schema ??= resumeSchema();
    return schema;
  },
});
