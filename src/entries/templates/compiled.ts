// One version of a template, parsed. To render it, the Liquid of each part writes markup, the markup is converted to a
// `Document`, and that is rendered.
import { type Diagnostic, type Document, image, layout, OctavoError, pageCount, pageNumber, render, svg } from "octavo";
import { type HtmlOptions, html, htmlDocument, markdown, markdownDocument } from "octavo/markup";
import { acceptLoss } from "../../base/content-lost.js";
import { InterpolatedValues, VALUES } from "../markup/values.js";
import { type FilesByHash, optionsOf, type TemplateDefinition, type TemplateOptions } from "./definition.js";
import { conflictInData, conflictInLanguage, conflictInText } from "./dollars.js";
import { sha256 } from "./keys.js";
import { type FilledParts, type FillOptions, LiquidScript, type TemplatePart } from "./liquid/script.js";
import { locateDiagnostic, locateError, QUOTED_MARKER } from "./locate.js";
import type { TemplatePolicies } from "./settings.js";

const GLOBALS = { page_number: pageNumber(), page_count: pageCount() };

export interface FillAndRenderOptions extends FillOptions {
  /** The types of loss that are allowed, in addition to those that the version allows. */
  readonly allow: readonly string[] | "all";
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

function lossToError({ type, path, segments, remedies = [] }: Diagnostic, summary: string): OctavoError {
  const context = { path: segments ?? path, hint: [...remedies, acceptLoss(type)], details: { type } };
  return new OctavoError("content_lost", summary, context);
}

const withPolicies = (document: Document, { timeout, maxPages }: TemplatePolicies) =>
  document.putOptions({ policies: { timeout, maxPages } });

export class CompiledTemplate {
  /** An estimate of the memory that it holds, in bytes. */
  readonly size: number;
  /** A hash of everything in the version that can change the PDF. */
  readonly digest: string;
  readonly scripts: LiquidScript[] = [];
  readonly options: TemplateOptions;

  constructor(
    readonly definition: TemplateDefinition,
    blobs: FilesByHash,
    private readonly dialect = 1,
  ) {
    const json = JSON.stringify(definition);
    this.size = [...blobs.values()].reduce((sum, { length }) => sum + length, 20 * json.length);
    this.digest = sha256(`${dialect} ${json}`);
    this.options = optionsOf(definition, blobs);
    const { format, locale, currency } = definition;
    for (const part of ["body", "header", "footer", "title"] as const) {
      const source = definition[part];
      if (source !== undefined)
        this.scripts.push(new LiquidScript(source, part, { format, locale, currency, dialect }));
    }
  }

  toDocument(filled: FilledParts, images?: Pick<HtmlOptions, "files" | "missingImage">): Document {
    const { format, files, theme, page, fonts = [], locale = "en-US", breaks } = this.options;
    const { standards, missingGlyph, allow, maxDpi } = this.options;
    const math = this.options.math ? require("octavo/math").math : undefined;
    const isHtml = format === "html";
    const convert = <T>(part: TemplatePart, toNodes: (text: string, options: object) => T, extraOptions?: object) => {
      const { text = "", values = [] } = filled[part] ?? {};
      try {
        return toNodes(text, {
          files,
          theme,
          math,
          ...(!isHtml && { breaks, emoji: this.dialect > 1 }),
          ...images,
          ...extraOptions,
          [VALUES]: values,
        });
      } catch (error) {
        throw error instanceof OctavoError ? locateError(error, filled, part) : error;
      }
    };
    // An empty footer removes the default page numbers.
    const [header, footer] = (["header", "footer"] as const).map(
      (part) => filled[part] && filled[part].text !== "" && convert(part, isHtml ? html : markdown),
    );
    const title = filled.title && new InterpolatedValues(filled.title.values).toSingleLine(filled.title.text);
    const pages = convert("body", isHtml ? htmlDocument : markdownDocument, {
      page,
      lang: locale,
      header,
      footer,
      metadata: { title },
      ...(isHtml && this.dialect === 1 && { theme: theme ?? {} }),
    });
    return fonts
      .reduce((document, font) => document.addFont(font), pages)
      .putOptions({ standards, missingGlyph, allow, maxDpi, ...(fonts[0] && { text: { font: fonts[0].family } }) });
  }

  /**
   * Throws if the document or its data suggests a currency other than US dollars. `offsetIn` finds the `money` filter
   * that assumed dollars, if there is one, and the error points at it.
   */
  private checkDollars(
    offsetIn: (script: LiquidScript) => number | undefined,
    filled: FilledParts,
    document: Document | undefined,
    data: object,
  ): void {
    const script = this.scripts.find((each) => offsetIn(each) !== undefined);
    if (!script) return;
    const conflict =
      conflictInData(data) ??
      conflictInText(Object.values(filled)) ??
      (document && conflictInLanguage(document, this.options.locale ?? "en-US"));
    if (conflict) throw script.errorAt(conflict, offsetIn(script));
  }

  /** Only the text outside every `if` and loop is certain to be printed with the dollars. A render checks the rest. */
  private checkDollarsWithoutData(): void {
    if (this.scripts.every((script) => script.lacksCurrencyAt === undefined)) return;
    const filled: FilledParts = {};
    const emptyBranch = () => ({ steps: [] });
    for (const script of this.scripts) filled[script.part] = script.sample(script.outline(), emptyBranch, () => "en");
    let document: Document | undefined;
    try {
      document = this.toDocument(filled, { missingImage: "alt" });
    } catch (error) {
      // Without its branches and values, the text may not be a valid document.
      if (!(error instanceof OctavoError)) throw error;
    }
    this.checkDollars((script) => script.lacksCurrencyAt, filled, document, {});
  }

  /** Throws for a mistake that would stop every render, whatever the data is. */
  check(): void {
    for (const script of this.scripts) script.check();
    this.checkDollarsWithoutData();
    const { files = {}, fonts = [] } = this.options;
    const document = this.toDocument({}).putOptions({ standards: [] });
    // A font is opened only by a layout.
    if (fonts.length > 0) layout(document);
    for (const [name, data] of Object.entries(files)) {
      try {
        if (/\.svg$/i.test(name)) svg(data, { unsupported: "skip" });
        else if (/\.(png|jpe?g|gif|webp)$/i.test(name) && typeof data !== "string") image(data);
      } catch (error) {
        if (!(error instanceof OctavoError)) throw error;
        throw error.with({ path: ["files", name] });
      }
    }
  }

  /**
   * Renders a document that was made from `filled`, and returns a `content_lost` error for each loss that the version
   * does not allow. The key identifies the same loss in another sample. It is the message or, if the message quotes
   * values, its place and its text before the first value.
   */
  findLosses(document: Document, filled: FilledParts, policies: TemplatePolicies): [key: string, error: OctavoError][] {
    const { allow = [] } = this.options;
    const lenient = withPolicies(document, policies).putOptions({ standards: [], missingGlyph: "replace" });
    return renderAllowingAll(lenient)
      .diagnostics.filter(({ losesContent, type }) => losesContent && !allow.includes(type))
      .map((loss) => {
        const pieces = loss.message.split(QUOTED_MARKER);
        const error = locateError(lossToError(loss, pieces.join("{{ … }}")), filled);
        const { part, line } = error.details;
        return [pieces.length > 1 ? `${part} ${line} ${pieces[0]}` : loss.message, error];
      });
  }

  render(data: object, options: FillAndRenderOptions): Uint8Array {
    const { policies, allow } = options;
    const filled: FilledParts = {};
    for (const script of this.scripts) filled[script.part] = script.fill(data, GLOBALS, options);
    const document = withPolicies(this.toDocument(filled), policies);
    this.checkDollars(({ part }) => filled[part]?.assumedDollarsAt, filled, document, data);
    const onDiagnostic = (diagnostic: Diagnostic) => options.onDiagnostic(locateDiagnostic(diagnostic, filled));
    try {
      if (allow !== "all") return render(document.putOptions({ allow }), { onDiagnostic });
      const { result, diagnostics } = renderAllowingAll(document);
      if (result instanceof OctavoError) throw result;
      for (const diagnostic of diagnostics) onDiagnostic(diagnostic);
      return result;
    } catch (error) {
      throw error instanceof OctavoError ? locateError(error, filled) : error;
    }
  }
}
