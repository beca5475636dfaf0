// Image XObjects (ISO 32000, 8.9).
import { toHex } from "../../base/digest.js";
import type { FilteredRows, IccProfile, JpegStream, Raster } from "../../frame/raster.js";
import type { PdfFile } from "./file.js";
import { type Entries, hexString, type Ref, type Value } from "./objects.js";

const DEVICE = {
  gray: { name: "DeviceGray", channels: 1 },
  rgb: { name: "DeviceRGB", channels: 3 },
  cmyk: { name: "DeviceCMYK", channels: 4 },
} as const;

/** For each orientation, the map of the unit square onto itself that sets the picture upright. */
const UPRIGHT = {
  2: [-1, 0, 0, 1, 1, 0],
  3: [-1, 0, 0, -1, 1, 1],
  4: [1, 0, 0, -1, 0, 1],
  5: [0, -1, -1, 0, 1, 1],
  6: [0, -1, 1, 0, 0, 1],
  7: [0, 1, 1, 0, 0, 0],
  8: [0, 1, -1, 0, 1, 0],
} as const;

/** The profiles that each file holds. Photographs from one camera share theirs. */
const profiles = new WeakMap<PdfFile, Map<string, Ref>>();

function writeProfile(file: PdfFile, { key, deflated }: IccProfile, channels: number): Ref {
  const written = profiles.get(file) ?? new Map<string, Ref>();
  const ref = written.get(key) ?? file.writeEncoded({ N: channels, Filter: "FlateDecode" }, deflated);
  profiles.set(file, written.set(key, ref));
  return ref;
}

function colorSpace(file: PdfFile, { model, profile, palette }: Raster): Value {
  const { name, channels } = DEVICE[model];
  const base = profile ? ["ICCBased", writeProfile(file, profile, channels)] : name;
  return palette ? ["Indexed", base, palette.length / 3 - 1, hexString(toHex(palette))] : base;
}

function coding(samples: FilteredRows | JpegStream, { columns, model }: Raster): Entries {
  if (samples.coding === "rows") {
    const parameters = { Predictor: 15, Colors: samples.channels, BitsPerComponent: samples.depth, Columns: columns };
    return { BitsPerComponent: samples.depth, Filter: "FlateDecode", DecodeParms: parameters };
  }
  return {
    BitsPerComponent: 8,
    Filter: "DCTDecode",
    DecodeParms: model === "gray" ? undefined : { ColorTransform: Number(samples.transformed) },
    Decode: samples.inverted ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined,
  };
}

/** Writes an XObject that fills the unit square with the picture, upright. */
export function writeRaster(file: PdfFile, raster: Raster): Ref {
  const { columns, rows, alpha, orientation } = raster;
  const write = (samples: FilteredRows | JpegStream, entries: Entries) =>
    file.writeEncoded(
      { Type: "XObject", Subtype: "Image", Width: columns, Height: rows, ...entries, ...coding(samples, raster) },
      samples.data,
    );
  const image = write(raster.samples, {
    ColorSpace: colorSpace(file, raster),
    SMask: alpha && write(alpha, { ColorSpace: DEVICE.gray.name }),
  });
  if (orientation === 1) return image;
  return file.writeStream(
    {
      Type: "XObject",
      Subtype: "Form",
      BBox: [0, 0, 1, 1],
      Matrix: UPRIGHT[orientation],
      Resources: { XObject: { I: image } },
    },
    new TextEncoder().encode("/I Do"),
  );
}
