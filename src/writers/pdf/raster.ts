// Image XObjects (ISO 32000, 8.9).
import { concatBytes } from "../../base/bytes.js";
import { toHex } from "../../base/digest.js";
import type { FilteredRows, IccProfile, JpegStream, PlacedRaster, Raster } from "../../frame/raster.js";
import type { PdfFile } from "./file.js";
import { hexString, type PdfDictionary, type PdfValue, type Ref } from "./objects.js";
import type { Resources } from "./resources.js";

const DEVICE_COLOR_SPACES = {
  gray: { name: "DeviceGray", channels: 1 },
  rgb: { name: "DeviceRGB", channels: 3 },
  cmyk: { name: "DeviceCMYK", channels: 4 },
} as const;

/** For each EXIF orientation, the matrix that turns the picture upright within the unit square. */
const ORIENTATION_MATRICES = {
  2: [-1, 0, 0, 1, 1, 0],
  3: [-1, 0, 0, -1, 1, 1],
  4: [1, 0, 0, -1, 0, 1],
  5: [0, -1, -1, 0, 1, 1],
  6: [0, -1, 1, 0, 0, 1],
  7: [0, 1, 1, 0, 0, 0],
  8: [0, 1, -1, 0, 1, 0],
} as const;

/** The ICC profiles that each file already has. Photographs from one camera share a profile. */
const profilesByFile = new WeakMap<PdfFile, Map<string, Ref>>();

function writeProfile(file: PdfFile, { key, deflated }: IccProfile, channels: number): Ref {
  const written = profilesByFile.get(file) ?? new Map<string, Ref>();
  const ref = written.get(key) ?? file.writeEncoded({ N: channels, Filter: "FlateDecode" }, deflated);
  profilesByFile.set(file, written.set(key, ref));
  return ref;
}

function colorSpace(file: PdfFile, { model, profile, palette }: Raster): PdfValue {
  const { name, channels } = DEVICE_COLOR_SPACES[model];
  const base = profile ? ["ICCBased", writeProfile(file, profile, channels)] : name;
  return palette ? ["Indexed", base, palette.length / 3 - 1, hexString(toHex(palette))] : base;
}

function filterEntries(samples: FilteredRows | JpegStream, { columns, model }: Raster): PdfDictionary {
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
function writeRaster(file: PdfFile, raster: Raster): Ref {
  const { columns, rows, alpha, orientation } = raster;
  const write = (samples: FilteredRows | JpegStream, entries: PdfDictionary) =>
    file.writeEncoded(
      {
        Type: "XObject",
        Subtype: "Image",
        Width: columns,
        Height: rows,
        ...entries,
        ...filterEntries(samples, raster),
      },
      samples.coding === "jpeg" ? concatBytes(samples.parts) : samples.data,
    );
  if (raster.samples.coding === "vp8") throw new Error("A WebP picture reached the PDF writer undecoded.");
  const image = write(raster.samples, {
    ColorSpace: colorSpace(file, raster),
    SMask: alpha && write(alpha, { ColorSpace: DEVICE_COLOR_SPACES.gray.name }),
  });
  if (orientation === 1) return image;
  return file.writeStream(
    {
      Type: "XObject",
      Subtype: "Form",
      BBox: [0, 0, 1, 1],
      Matrix: ORIENTATION_MATRICES[orientation],
      Resources: { XObject: { I: image } },
    },
    new TextEncoder().encode("/I Do"),
  );
}

/** Reserves a form, which draws the bitmap that `resolve` gives after the last page. */
function postponeRaster(resources: Resources, resolve: () => PlacedRaster): Ref {
  const { file } = resources;
  const ref = file.reserve();
  resources.postponed.push(() => {
    const { raster, area: [left, top, right, bottom] = [0, 0, 1, 1] } = resolve();
    const matrix = [right - left, 0, 0, bottom - top, left, 1 - bottom].map((value) => value.toFixed(7));
    const content = new TextEncoder().encode(`${matrix.join(" ")} cm/${nameRaster(resources, raster)} Do`);
    file.writeStream({ Type: "XObject", Subtype: "Form", BBox: [0, 0, 1, 1], Resources: resources.ref }, content, ref);
  });
  return ref;
}

/** The name of the picture's XObject, which is written on its first use. */
export function nameRaster(resources: Resources, raster: Raster): string {
  return resources.name("XObject", `raster ${raster.key}`, () =>
    raster.resolve ? postponeRaster(resources, raster.resolve) : writeRaster(resources.file, raster),
  );
}
