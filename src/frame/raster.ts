// Bitmaps, in encodings that a PDF can embed without decoding them.
import type { Bounds } from "../base/geometry.js";

export type ColorModel = "gray" | "rgb" | "cmyk";

/** The EXIF orientation: 1 is upright, and 5 to 8 exchange rows and columns. */
export type Orientation = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

/** A zlib stream of rows from the top, each after a byte that names its PNG filter. */
export interface FilteredRows {
  readonly coding: "rows";
  readonly data: Uint8Array;
  readonly channels: number;
  /** Bits in a sample. */
  readonly depth: number;
}

/** A Huffman-coded JPEG of 8-bit samples, without its metadata. */
export interface JpegStream {
  readonly coding: "jpeg";
  /**
   * The start marker, each segment, and the end marker. A scan's part includes its coded data. They are views of the
   * original, so a large photograph is not in memory twice.
   */
  readonly parts: readonly Uint8Array[];
  /** Whether it stores brightness and colour differences (YCbCr or YCCK), and not the colours themselves. */
  readonly transformed: boolean;
  /** Whether 0 means full ink, as in Adobe's CMYK files. */
  readonly inverted: boolean;
}

/** The picture of a large lossy WebP file. No writer can embed it, so `fit-images.ts` always replaces it. */
export interface Vp8Frame {
  readonly coding: "vp8";
  readonly data: Uint8Array;
}

/** A file with only a picture, its profile and its orientation. */
export interface ImageFile {
  readonly mediaType: "image/png" | "image/jpeg";
  readonly parts: readonly Uint8Array[];
}

/** An ICC profile for the raster's colour model. */
export interface IccProfile {
  /** Equal profiles have equal keys. */
  readonly key: string;
  readonly deflated: Uint8Array;
}

/** A bitmap, ready to embed. */
export interface Raster {
  readonly kind: "raster";
  /** Equal pictures have equal keys, so that a repeated picture is stored once. */
  readonly key: string;
  /** What the SVG writer embeds. If the bitmap came from no such file, `fit-images.ts` makes one. */
  readonly file?: ImageFile | undefined;
  /** In place of the document's `maxDpi`. */
  readonly maxDpi?: number;
  /** The size in pixels as stored, before `orientation` is applied. */
  readonly columns: number;
  readonly rows: number;
  readonly orientation: Orientation;
  readonly model: ColorModel;
  readonly profile: IccProfile | undefined;
  /** Red, green and blue for each index, if the samples are indices. */
  readonly palette: Uint8Array | undefined;
  readonly samples: FilteredRows | JpegStream | Vp8Frame;
  /** Absent if every pixel is opaque. */
  readonly alpha: FilteredRows | undefined;
  /** If this is set, the PDF writer must not embed this bitmap. It calls this after the last page, and embeds the result. */
  readonly resolve?: () => PlacedRaster;
}

/** What the file gets in place of a picture. */
export interface PlacedRaster {
  readonly raster: Raster;
  /** Where it lies in the upright picture's unit square, if it is cropped. */
  readonly area: Bounds | undefined;
}
