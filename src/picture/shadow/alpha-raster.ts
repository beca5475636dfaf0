// Makes the image of a shadow: one colour, with an opacity for each pixel.

import { digestOf } from "../../base/digest.js";
import { lightOf, OPAQUE, type Paint } from "../../base/paint.js";
import type { FilteredRows, Raster } from "../../frame/raster.js";
import { fromLatin1 } from "../raster/bytes.js";
import { PNG_SIGNATURE, writeChunk } from "../raster/png-chunks.js";
import { makePlane } from "../raster/png-pixels.js";
import { deflate } from "../raster/zlib.js";
import type { AlphaPlane } from "./blur.js";

/** The PNG filter that stores each byte's difference from the one above. */
const UP_FILTER = 2;
const INDEXED_COLOR = 3;

/** `paint`'s own alpha is ignored. */
export function rasterOfAlpha({ columns, rows, values }: AlphaPlane, paint: Paint): Raster {
  const { bytes } = makePlane({ columns, rows, channels: 1, depth: 8 });
  const above = new Uint8Array(columns);
  for (let row = 0; row < rows; row++) {
    const start = row * (columns + 1);
    bytes[start] = UP_FILTER;
    for (let column = 0; column < columns; column++) {
      const byte = Math.round(255 * Math.max(0, Math.min(1, values[row * columns + column] ?? 0)));
      bytes[start + 1 + column] = byte - (above[column] ?? 0);
      above[column] = byte;
    }
  }
  const alpha: FilteredRows = { coding: "rows", data: deflate(bytes), channels: 1, depth: 8 };
  const color = Uint8Array.from([0, 1, 2], (index) => Math.round((255 * lightOf(paint, index)) / OPAQUE));
  const format = { channels: 1, depth: 1 };

  // As a PNG, the opacities are indices into a palette that has the colour in each of 256 opacities.
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, columns);
  header.setUint32(4, rows);
  header.setUint16(8, (alpha.depth << 8) | INDEXED_COLOR);
  const palette = Uint8Array.from({ length: 3 * 256 }, (_, at) => color[at % 3] ?? 0);
  const opacities = Uint8Array.from({ length: 256 }, (_, at) => at);
  return {
    kind: "raster",
    key: `${digestOf(alpha.data)} ${columns} ${color.join()}`,
    file: {
      mediaType: "image/png",
      parts: [
        fromLatin1(PNG_SIGNATURE),
        writeChunk("IHDR", new Uint8Array(header.buffer)),
        writeChunk("PLTE", palette),
        writeChunk("tRNS", opacities),
        writeChunk("IDAT", alpha.data),
        writeChunk("IEND"),
      ],
    },
    // Its resolution has been chosen already.
    maxDpi: Number.POSITIVE_INFINITY,
    columns,
    rows,
    orientation: 1,
    model: "rgb",
    profile: undefined,
    palette: color,
    samples: { coding: "rows", data: deflate(makePlane({ columns, rows, ...format }).bytes), ...format },
    alpha,
  };
}
