import { barcode } from "./barcode.js";

// The recipe Ticket finds the barcodes here. It does not import them, or every bundle with a recipe would carry them.
require("#lazy/barcodes-link").bundled = { barcode };

export { type BarcodeData, type BarcodeOptions, barcode } from "./barcode.js";
export type { BarcodeType } from "./symbologies.js";
