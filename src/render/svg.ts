import { callback, fields } from "../base/check.js";
import { warnOnConsole } from "../base/console-warning.js";
import { Document } from "../document/document.js";
import { writeSvgPages } from "../writers/svg/writer.js";
import { paginate } from "./driver.js";
import type { RenderOptions } from "./render.js";

const svgOptions = fields("renderSvg()", { onDiagnostic: callback });

/**
 * Renders each page of the document as an SVG that needs no font or other file. Its text can be selected and searched,
 * and several pages can be inline in one HTML page. The same document gives the same strings on every platform.
 */
export function renderSvg(document: Document, options?: Pick<RenderOptions, "onDiagnostic">): string[] {
  const { onDiagnostic = warnOnConsole } = svgOptions(options, "");
  const spec = Document.specOf(document);
  return writeSvgPages(paginate(spec, onDiagnostic, true), spec.metadata.lang);
}
