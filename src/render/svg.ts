import { callback, fields } from "../base/check.js";
import { warnOnConsole } from "../base/console-warning.js";
import { Document } from "../document/document.js";
import { writeSvgPages } from "../writers/svg/writer.js";
import { paginate } from "./driver.js";
import type { RenderOptions } from "./render.js";

const svgOptions = fields("renderSvg()", { onDiagnostic: callback });

/**
 * The PDF's pages, each as an SVG that needs no font or other file. Their text can be selected and searched, and they
 * can stand side by side in one HTML page. The same document gives the same strings everywhere.
 */
export function renderSvg(document: Document, options?: Pick<RenderOptions, "onDiagnostic">): string[] {
  const { onDiagnostic = warnOnConsole } = svgOptions(options, "");
  const spec = Document.specOf(document);
  return writeSvgPages(paginate(spec, onDiagnostic), spec.metadata.lang);
}
