// Renders pages as PNG files, by rasterising the real PDF.

import type { Document, RenderOptions } from "octavo";
import { callback, fields, integerFrom, invalid, listOf, numberFrom } from "../../base/check.js";
import { pathOf } from "../../base/path.js";
import { pdfBytes } from "./pdf-input.js";
import { pngFile } from "./png-file.js";
import { Rasteriser, startPdfium } from "./raster.js";

export interface PngOptions extends Pick<RenderOptions, "onDiagnostic"> {
  /** Pixels per inch, from 1 to 2,400. The default is 144, which is two pixels per point. */
  readonly dpi?: number;
  /** The pages to draw, counted from 1, in the order that you want them. The default is all pages. */
  readonly pages?: readonly number[];
}

const pngOptions = fields("renderPng()", {
  dpi: numberFrom(1, 2400),
  pages: listOf(integerFrom(1)),
  onDiagnostic: callback,
} satisfies Record<keyof PngOptions, unknown>);

/** Returns one PNG file for each page, on a white background. It needs the package `@hyzyla/pdfium`. */
export async function renderPng(source: Document | Uint8Array, options?: PngOptions): Promise<Uint8Array[]> {
  const { dpi = 144, pages, onDiagnostic } = pngOptions(options, "");
  const file = new Rasteriser(await startPdfium(), await pdfBytes(source, "source", { onDiagnostic }), "source");
  try {
    const lastPage = file.pageCount;
    const numbers = pages ?? Array.from({ length: lastPage }, (_, index) => index + 1);
    // Every page is checked before any is drawn, so that an error comes at once.
    numbers.forEach((number, index) => {
      if (number > lastPage)
        throw invalid(pathOf("pages", index), `There is no page ${number}.`, `the last is page ${lastPage}.`);
      file.measure(number, dpi);
    });
    const pngs: Uint8Array[] = [];
    for (const number of numbers) pngs.push(await pngFile(file.draw(number, dpi), dpi));
    return pngs;
  } finally {
    file.close();
  }
}
