// One version, parsed, and ready to be filled with data.
import { type Diagnostic, type Document, image, layout, OctavoError, pageCount, pageNumber, render, svg } from "octavo";
import { type HtmlOptions, html, htmlDocument, markdown, markdownDocument } from "octavo/markup";
import { withoutRelax } from "../../base/relax-hint.js";
import { InterpolatedValues, VALUES } from "../markup/values.js";
import { type Blobs, type Definition, optionsOf, type TemplateOptions } from "./definition.js";
import { objectionInData, objectionInLanguage, objectionInText } from "./dollars.js";
import { sha256 } from "./keys.js";
import { type Filled, type FillOptions, type Part, Script } from "./liquid/script.js";
import type { TemplatePolicies } from "./settings.js";

const GLOBALS = { page_number: pageNumber(), page_count: pageCount() };
const LACKS_FONT = 'make a version with a font that has it in `fonts`, or with missingGlyph: "replace".';
/** A value's mark, which the end of a quotation in a message may have cut short. */
const MARKS = /\ufdd0\d*\ufdd1?/g;
const PLACE = /\(line (\d+)(?:, column (\d+))?\)(?!.*\(line )/;

/** What the Liquid of each part wrote. */
export type FilledParts = Partial<Record<Part, Filled>>;

export interface RenderOptions extends FillOptions {
  /** The types of loss that are allowed, beside the version's own. */
  readonly allow: readonly string[] | "all";
}

/** The template's own line for a path that ends in a place of the text that it wrote. */
function lineIn(path: string, filled: Filled | undefined): number | undefined {
  const [, line, column] = (!path.startsWith("files") && PLACE.exec(path)) || [];
  return line === undefined ? undefined : filled?.lineOf(Number(line), Number(column ?? 1));
}

/** The body is the content, and the header and the footer are sections, in that order. */
function partAt(path: string, filled: FilledParts): Part {
  const section = /^sections\[(\d)\]/.exec(path)?.[1];
  return section === undefined ? "body" : section === "0" && filled.header?.text ? "header" : "footer";
}

/** A message may quote the text that was parsed, in which each value is a mark. */
function withValues(message: string, { values }: Filled): string {
  return message.replace(MARKS, (mark) => {
    const value = mark.endsWith("\ufdd1") ? values[Number(mark.slice(1, -1))] : undefined;
    return typeof value === "string" ? value : "…";
  });
}

/** The same error, at the template's own line and not that of the text that it wrote. */
function inTemplate(error: OctavoError, part: Part, filled: Filled | undefined): OctavoError {
  const line = lineIn(error.path, filled);
  const hint = error.code === "missing_glyph" ? LACKS_FONT : withoutRelax(error.hint);
  if (line === undefined || !filled)
    return hint === error.hint ? error : new OctavoError(error.code, error.summary, { ...error, hint, cause: error });
  return new OctavoError(error.code, withValues(error.summary, filled), {
    path: `${part}(line ${line})`,
    hint: withValues(hint, filled),
    details: { ...error.details, part, line, column: undefined },
    cause: error,
  });
}

function locate(diagnostic: Diagnostic, parts: FilledParts): Diagnostic {
  const { path, message, hint } = diagnostic;
  const part = partAt(path, parts);
  const filled = parts[part];
  const line = lineIn(path, filled);
  if (line === undefined || !filled) return diagnostic;
  return {
    ...diagnostic,
    path: `${part}(line ${line})`,
    message: withValues(message, filled),
    ...(hint && { hint: withValues(hint, filled) }),
  };
}

/** `inTemplate`, for an error of a render, whose path tells the part. */
function inParts(error: OctavoError, filled: FilledParts): OctavoError {
  const part = partAt(error.path, filled);
  return inTemplate(error, part, filled[part]);
}

/** Renders with every loss allowed. An error is returned, with the diagnostics that came before it. */
function renderAllowingAll(document: Document): { result: Uint8Array | OctavoError; diagnostics: Diagnostic[] } {
  // A document allows losses by their types, and each attempt that fails finds one more.
  for (const allow: string[] = []; ; ) {
    const diagnostics: Diagnostic[] = [];
    try {
      const result = render(document.putOptions({ allow }), { onDiagnostic: (each) => diagnostics.push(each) });
      return { result, diagnostics };
    } catch (error) {
      if (!(error instanceof OctavoError)) throw error;
      const type = String(error.details.type);
      if (error.code !== "content_lost" || allow.includes(type)) return { result: error, diagnostics };
      allow.push(type);
    }
  }
}

function asError({ type, message, path, hint }: Diagnostic): OctavoError {
  const remedies = [hint?.replace(/\.$/, ""), `accept the loss with { allow: ["${type}"] }.`];
  const context = { path, hint: remedies.filter(Boolean).join(", or "), details: { type } };
  return new OctavoError("content_lost", message, context);
}

const bounded = (document: Document, { timeout, maxPages }: TemplatePolicies) =>
  document.putOptions({ policies: { timeout, maxPages } });

export class Compiled {
  /** About the bytes that it holds. */
  readonly size: number;
  readonly digest: string;
  readonly scripts: Script[] = [];
  readonly options: TemplateOptions;

  constructor(
    readonly definition: Definition,
    blobs: Blobs,
    dialect = 1,
  ) {
    const json = JSON.stringify(definition);
    this.size = [...blobs.values()].reduce((sum, { length }) => sum + length, 20 * json.length);
    this.digest = sha256(`${dialect} ${json}`);
    this.options = optionsOf(definition, blobs);
    const { format, locale, currency } = definition;
    for (const part of ["body", "header", "footer", "title"] as const) {
      const source = definition[part];
      if (source !== undefined) this.scripts.push(new Script(source, part, { format, locale, currency, dialect }));
    }
  }

  document(filled: FilledParts, images?: Pick<HtmlOptions, "files" | "missingImage">): Document {
    const { format, files, theme, page, fonts = [], locale = "en-US", breaks } = this.options;
    const { standards, missingGlyph, allow } = this.options;
    const math = this.options.math ? require("octavo/math").math : undefined;
    const isHtml = format === "html";
    const read = <T>(part: Part, make: (text: string, options: object) => T, more?: object) => {
      const { text = "", values = [] } = filled[part] ?? {};
      try {
        return make(text, { files, theme, math, ...(!isHtml && { breaks }), ...images, ...more, [VALUES]: values });
      } catch (error) {
        throw error instanceof OctavoError ? inTemplate(error, part, filled[part]) : error;
      }
    };
    // An empty footer takes away the usual page numbers.
    const [header, footer] = (["header", "footer"] as const).map(
      (part) => filled[part] && filled[part].text !== "" && read(part, isHtml ? html : markdown),
    );
    const title = filled.title && new InterpolatedValues(filled.title.values).toSingleLine(filled.title.text);
    const pages = read("body", isHtml ? htmlDocument : markdownDocument, {
      page,
      lang: locale,
      header,
      footer,
      metadata: { title },
    });
    return fonts
      .reduce((document, font) => document.addFont(font), pages)
      .putOptions({ standards, missingGlyph, allow, ...(fonts[0] && { text: { font: fonts[0].family } }) });
  }

  /** Throws, at the `money` that `offsetIn` finds, if the document or its data speaks against US dollars. */
  private checkDollars(
    offsetIn: (script: Script) => number | undefined,
    filled: FilledParts,
    document: Document | undefined,
    data: object,
  ): void {
    const script = this.scripts.find((each) => offsetIn(each) !== undefined);
    if (!script) return;
    const objection =
      objectionInData(data) ??
      objectionInText(Object.values(filled)) ??
      (document && objectionInLanguage(document, this.options.locale ?? "en-US"));
    if (objection) throw script.fault(objection, offsetIn(script));
  }

  /** Only the text outside every `if` and loop is certain to be printed beside the dollars. A render checks the rest. */
  private checkDollarsWithoutData(): void {
    if (this.scripts.every((script) => script.lacksCurrencyAt === undefined)) return;
    const filled: FilledParts = {};
    const noBranch = () => ({ steps: [] });
    for (const script of this.scripts) filled[script.part] = script.sample(script.outline(), noBranch, () => "en");
    let document: Document | undefined;
    try {
      document = this.document(filled, { missingImage: "alt" });
    } catch (error) {
      // Without its branches and values, the text may not be a valid document.
      if (!(error instanceof OctavoError)) throw error;
    }
    this.checkDollars((script) => script.lacksCurrencyAt, filled, document, {});
  }

  /** Throws what would stop every render, whatever the data. */
  check(): void {
    for (const script of this.scripts) script.check();
    this.checkDollarsWithoutData();
    const { files = {}, fonts = [] } = this.options;
    const document = this.document({}).putOptions({ standards: [] });
    // A font is opened only by a layout.
    if (fonts.length > 0) layout(document);
    for (const [name, data] of Object.entries(files)) {
      try {
        if (/\.svg$/i.test(name)) svg(data, { unsupported: "skip" });
        else if (/\.(png|jpe?g|gif|webp)$/i.test(name) && typeof data !== "string") image(data);
      } catch (error) {
        if (!(error instanceof OctavoError)) throw error;
        throw new OctavoError(error.code, error.summary, { ...error, path: `files[${JSON.stringify(name)}]` });
      }
    }
  }

  /**
   * The error `content_lost` for each loss that the version does not allow, in a document that was made of `filled`. Its key
   * is its message or, if that quotes text with values in it, its place and what comes before them.
   */
  lossesIn(document: Document, filled: FilledParts, policies: TemplatePolicies): [key: string, error: OctavoError][] {
    const { allow = [] } = this.options;
    const lenient = bounded(document, policies).putOptions({ standards: [], missingGlyph: "replace" });
    return renderAllowingAll(lenient)
      .diagnostics.filter(({ losesContent, type }) => losesContent && !allow.includes(type))
      .map((loss) => {
        const pieces = loss.message.split(MARKS);
        const error = inParts(asError({ ...loss, message: pieces.join("{{ … }}") }), filled);
        const { part, line } = error.details;
        return [pieces.length > 1 ? `${part} ${line} ${pieces[0]}` : loss.message, error];
      });
  }

  render(data: object, options: RenderOptions): Uint8Array {
    const { policies, allow } = options;
    const filled: FilledParts = {};
    for (const script of this.scripts) filled[script.part] = script.fill(data, GLOBALS, options);
    const document = bounded(this.document(filled), policies);
    this.checkDollars(({ part }) => filled[part]?.assumedDollarsAt, filled, document, data);
    const onDiagnostic = (diagnostic: Diagnostic) => options.onDiagnostic(locate(diagnostic, filled));
    try {
      if (allow !== "all") return render(document.putOptions({ allow }), { onDiagnostic });
      const { result, diagnostics } = renderAllowingAll(document);
      if (result instanceof OctavoError) throw result;
      for (const diagnostic of diagnostics) onDiagnostic(diagnostic);
      return result;
    } catch (error) {
      throw error instanceof OctavoError ? inParts(error, filled) : error;
    }
  }
}
