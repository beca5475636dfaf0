export { type BarcodeData, type BarcodeOptions, barcode } from "./barcode.js";
export type { BarcodeType } from "./symbologies.js";
