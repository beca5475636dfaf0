// Bitmaps, in encodings that a PDF can embed without decoding them.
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
  readonly data: Uint8Array;
  /** Whether it stores brightness and colour differences (YCbCr or YCCK), and not the colours themselves. */
  readonly transformed: boolean;
  /** Whether 0 means full ink, as in Adobe's CMYK files. */
  readonly inverted: boolean;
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
  /**
   * Joined, these make a PNG or JPEG file with only the picture, its profile and its orientation. The SVG writer embeds
   * that.
   */
  readonly fileParts: readonly Uint8Array[];
  readonly mediaType: "image/png" | "image/jpeg";
  /** The size in pixels as stored, before `orientation` is applied. */
  readonly columns: number;
  readonly rows: number;
  readonly orientation: Orientation;
  readonly model: ColorModel;
  readonly profile: IccProfile | undefined;
  /** Red, green and blue for each index, if the samples are indices. */
  readonly palette: Uint8Array | undefined;
  readonly samples: FilteredRows | JpegStream;
  /** Absent if every pixel is opaque. */
  readonly alpha: FilteredRows | undefined;
}
