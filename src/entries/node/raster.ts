// Rasterises pages with PDFium, an optional peer dependency. This file calls PDFium's C functions, because the
// package's classes round a page to whole points, always use LCD text with coloured fringes, and draw a page that
// failed to load.

import { OctavoError } from "octavo";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import { missingPackage } from "../../base/optional-dependency.js";
import { invalidPdf } from "./pdf-input.js";

type PdfiumPackage = typeof import("@hyzyla/pdfium");
type Pdfium = Awaited<ReturnType<PdfiumPackage["PDFiumModule"]>>;

/** Each pixel is three bytes: red, green and blue. The top row comes first. */
export interface RgbImage {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

const BITMAP_BGR = 2;
const RENDER_ANNOTATIONS = 0x01;
const REVERSE_BYTE_ORDER = 0x10;
const ERROR_PASSWORD = 4;

function loadLibrary(): PdfiumPackage {
  try {
    return require("@hyzyla/pdfium");
  } catch (cause) {
    throw missingPackage(cause, "PNG output", "@hyzyla/pdfium");
  }
}

let instance: Promise<Pdfium> | undefined;

export function startPdfium(): Promise<Pdfium> {
  instance ??= loadLibrary()
    .PDFiumModule({})
    .then((pdfium) => {
      pdfium._FPDF_InitLibraryWithConfig({});
      return pdfium;
    });
  return instance;
}

/** An open PDF. It stays in WebAssembly's memory until `close` is called. Pages are counted from 1. */
export class Rasteriser {
  readonly pageCount: number;
  private readonly file: number;
  private readonly document: number;

  constructor(
    private readonly pdfium: Pdfium,
    pdf: Uint8Array,
    private readonly path: string,
  ) {
    this.file = this.allocate(pdf.length + 1);
    pdfium.HEAPU8.set(pdf, this.file);
    this.document = pdfium._FPDF_LoadMemDocument(this.file, pdf.length, 0);
    if (!this.document) {
      const isLocked = pdfium._FPDF_GetLastError() === ERROR_PASSWORD;
      pdfium.wasmExports.free(this.file);
      throw invalidPdf(path, isLocked ? "it is encrypted" : "it is damaged, or is no PDF");
    }
    this.pageCount = pdfium._FPDF_GetPageCount(this.document);
  }

  private allocate(size: number): number {
    const address = this.pdfium.wasmExports.malloc(size);
    if (address) return address;
    throw new OctavoError("limit_exceeded", "The rasteriser is out of memory.", {
      path: this.path,
      hint: "lower the dpi, or draw fewer files at once.",
    });
  }

  private withPage<T>(number: number, use: (page: number) => T): T {
    const page = this.pdfium._FPDF_LoadPage(this.document, number - 1);
    if (!page) throw invalidPdf(this.path, `page ${number} is damaged`);
    try {
      return use(page);
    } finally {
      this.pdfium._FPDF_ClosePage(page);
    }
  }

  /** The page's size in pixels, rounded up as poppler does. Throws if the image would be too large. */
  measure(number: number, dpi: number): { readonly width: number; readonly height: number } {
    // Sizes are 32-bit floats, which may be very slightly over a whole number.
    const toPixels = (points: number) => Math.max(1, Math.ceil((points * dpi) / 72 - 0.001));
    const { width, height } = this.withPage(number, (page) => ({
      width: toPixels(this.pdfium._FPDF_GetPageWidth(page)),
      height: toPixels(this.pdfium._FPDF_GetPageHeight(page)),
    }));
    const isTooLong = Math.max(width, height) > LIMITS.pngSide;
    if (!isTooLong && width * height <= LIMITS.imagePixels) return { width, height };
    const what = `At ${dpi} dpi, page ${number} would be ${width} × ${height} pixels, which`;
    throw limitExceeded(isTooLong ? "pngSide" : "imagePixels", what, "dpi", "lower the dpi.");
  }

  draw(number: number, dpi: number): RgbImage {
    const { pdfium } = this;
    const { width, height } = this.measure(number, dpi);
    const size = 3 * width * height;
    return this.withPage(number, (page) => {
      const address = this.allocate(size);
      const bitmap = pdfium._FPDFBitmap_CreateEx(width, height, BITMAP_BGR, address, 3 * width);
      try {
        pdfium.HEAPU8.fill(255, address, address + size);
        pdfium._FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, RENDER_ANNOTATIONS | REVERSE_BYTE_ORDER);
        return { width, height, pixels: pdfium.HEAPU8.slice(address, address + size) };
      } finally {
        pdfium._FPDFBitmap_Destroy(bitmap);
        pdfium.wasmExports.free(address);
      }
    });
  }

  close(): void {
    this.pdfium._FPDF_CloseDocument(this.document);
    this.pdfium.wasmExports.free(this.file);
  }
}
