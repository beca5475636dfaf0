// Crops a JPEG without compressing it again. Its blocks keep their coefficients, so their pixels stay exactly as they were.
//
// Only a block that the crop's edge runs through is made anew, with its last visible samples repeated over the hidden ones.
// The result must start on the grid of blocks, so it has a margin of such samples at its left and top, which is clipped.

import { concatBytes } from "../../base/bytes.js";
import type { JpegStream } from "../../frame/raster.js";
import { quantizeBlock, ScanEncoder } from "./jpeg-encode.js";
import { fittedHuffmanTables } from "./jpeg-huffman.js";
import { CoefficientReader, type ComponentCoefficients } from "./jpeg-scans.js";
import {
  type JpegFrame,
  MARKER,
  MAX_BLOCKS_PER_MCU,
  maxSampling,
  readFrame,
  toSegment,
  writeSegment,
} from "./jpeg-structure.js";
import { cosineBasis, ZIGZAG } from "./jpeg-tables.js";
import type { PixelRect } from "./planes.js";
import type { ScratchMemory } from "./scratch.js";

const BASIS = cosineBasis(8);

type SampleRange = readonly [first: number, last: number];

const clamp = (value: number, [first, last]: SampleRange) => Math.max(first, Math.min(last, value));

/** The samples along one side that owe nothing to a hidden pixel. There is at least one. `scale` is samples per pixel. */
function visibleSamples(from: number, length: number, total: number, scale: number): SampleRange {
  const middle = Math.floor((from + length / 2) * scale);
  const last = from + length === total ? Number.POSITIVE_INFINITY : Math.floor((from + length) * scale) - 1;
  return [Math.min(middle, Math.ceil(from * scale)), Math.max(middle, last)];
}

/** A block's samples, less 128. */
function samplesOfBlock({ values, steps = [] }: ComponentCoefficients, block: number): Float64Array {
  const samples = new Float64Array(64);
  for (const [index, place] of ZIGZAG.entries()) {
    const value = (values[64 * block + place] ?? 0) * (steps[index] ?? 0);
    for (let at = 0; at < 64 && value !== 0; at++)
      samples[at] =
        (samples[at] ?? 0) + value * (BASIS[8 * (place & 7) + (at & 7)] ?? 0) * (BASIS[(place & 56) + (at >> 3)] ?? 0);
  }
  return samples.map((sample) => clamp(sample, [-128, 127]));
}

/** One component of the result. */
class CroppedComponent {
  private readonly visibleX: SampleRange;
  private readonly visibleY: SampleRange;
  /** The source's block at the result's top left corner. */
  private readonly corner: readonly [x: number, y: number];
  private readonly edgeBlocks = new Map<number, Int16Array>();
  /** The blocks that a scan of this component alone has. */
  readonly blocks: readonly [across: number, down: number];
  /** Which Huffman tables it uses. */
  readonly table: number;

  constructor(
    readonly source: ComponentCoefficients,
    frame: JpegFrame,
    crop: PixelRect,
    stored: PixelRect,
  ) {
    const scaleX = source.component.samplingX / maxSampling(frame, "samplingX");
    const scaleY = source.component.samplingY / maxSampling(frame, "samplingY");
    this.visibleX = visibleSamples(crop.left, crop.columns, frame.columns, scaleX);
    this.visibleY = visibleSamples(crop.top, crop.rows, frame.rows, scaleY);
    this.corner = [Math.round((stored.left * scaleX) / 8), Math.round((stored.top * scaleY) / 8)];
    this.blocks = [Math.ceil((stored.columns * scaleX) / 8), Math.ceil((stored.rows * scaleY) / 8)];
    this.table = Number(source.component !== frame.components[0]);
  }

  private makeEdgeBlock(left: number, top: number): Int16Array {
    const { source, visibleX, visibleY } = this;
    const nearest = samplesOfBlock(source, (clamp(top, visibleY) >> 3) * source.across + (clamp(left, visibleX) >> 3));
    const block = nearest.map(
      (_, at) => nearest[8 * (clamp(top + (at >> 3), visibleY) & 7) + (clamp(left + (at & 7), visibleX) & 7)] ?? 0,
    );
    return quantizeBlock(block, source.steps ?? [], new Int16Array(64));
  }

  /** Returns the block's first coefficient. */
  writeBlock(encoder: ScanEncoder, column: number, row: number, previousDc: number): number {
    const { source, visibleX, visibleY, corner, table } = this;
    const left = 8 * (corner[0] + column);
    const top = 8 * (corner[1] + row);
    const block = (top >> 3) * source.across + (left >> 3);
    if (left >= visibleX[0] && left + 7 <= visibleX[1] && top >= visibleY[0] && top + 7 <= visibleY[1])
      return encoder.writeBlock(source.values, 64 * block, table, previousDc);
    const values = this.edgeBlocks.get(block) ?? this.makeEdgeBlock(left, top);
    this.edgeBlocks.set(block, values);
    return encoder.writeBlock(values, 0, table, previousDc);
  }
}

function writeScan(encoder: ScanEncoder, components: readonly CroppedComponent[]): void {
  const states = components.map((component) => {
    const { samplingX = 1, samplingY = 1 } = components.length > 1 ? component.source.component : {};
    return { component, across: samplingX, down: samplingY, dc: 0 };
  });
  const columns = Math.max(...states.map(({ component, across }) => Math.ceil(component.blocks[0] / across)));
  const rows = Math.max(...states.map(({ component, down }) => Math.ceil(component.blocks[1] / down)));
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++)
      for (const state of states)
        for (let y = row * state.down; y < (row + 1) * state.down; y++)
          for (let x = column * state.across; x < (column + 1) * state.across; x++)
            state.dc = state.component.writeBlock(encoder, x, y, state.dc);
}

/** The Huffman tables that suit these components best, and their scan. */
function scanSegments(components: readonly CroppedComponent[]): Uint8Array[] {
  const counter = new ScanEncoder(undefined);
  writeScan(counter, components);
  const tables = fittedHuffmanTables(counter.counts);
  const encoder = new ScanEncoder(tables);
  writeScan(encoder, components);
  const selectors = components.flatMap(({ source, table }) => [source.component.id, 0x11 * table]);
  return [
    writeSegment(MARKER.huffmanTables, tables),
    concatBytes([writeSegment(MARKER.scan, [components.length, ...selectors, 0, 63, 0]), encoder.finish()]),
  ];
}

/** The quantization tables, each of them once, and the frame header. */
function frameSegments(components: readonly ComponentCoefficients[], { columns, rows }: PixelRect): Uint8Array[] {
  const tableOf = ({ steps }: ComponentCoefficients) =>
    components.findIndex((other) => other.steps?.join() === steps?.join());
  const isWide = ({ steps = [] }: ComponentCoefficients) => steps.some((step) => step > 0xff);
  const tables = components.flatMap((each, index) => {
    const { steps = [] } = each;
    if (tableOf(each) < index) return [];
    return isWide(each) ? [0x10 | index, ...steps.flatMap((step) => [step >> 8, step])] : [index, ...steps];
  });
  const descriptions = components.flatMap((each) => {
    const { id, samplingX, samplingY } = each.component;
    return [id, 16 * samplingX + samplingY, tableOf(each)];
  });
  const header = [8, rows >> 8, rows, columns >> 8, columns, components.length, ...descriptions];
  return [
    writeSegment(MARKER.quantizationTables, tables),
    writeSegment(components.some(isWide) ? MARKER.extended : MARKER.baseline, header),
  ];
}

/** `stored` is the part of the source that the result stands for: the crop, and its margin. */
export function cropJpeg(
  stream: JpegStream,
  crop: PixelRect,
  scratch: ScratchMemory,
): { samples: JpegStream; stored: PixelRect } {
  const segments = stream.parts.slice(1, -1).map(toSegment);
  const frame = readFrame(segments);
  const reader = new CoefficientReader(frame, () => [8, 8], scratch);
  for (const segment of segments) reader.read(segment);
  const marginX = crop.left % (8 * maxSampling(frame, "samplingX"));
  const marginY = crop.top % (8 * maxSampling(frame, "samplingY"));
  const stored = {
    left: crop.left - marginX,
    top: crop.top - marginY,
    columns: crop.columns + marginX,
    rows: crop.rows + marginY,
  };
  const components = reader.components.map((each) => new CroppedComponent(each, frame, crop, stored));
  const blocksPerMcu = frame.components.reduce((sum, { samplingX, samplingY }) => sum + samplingX * samplingY, 0);
  const scans = blocksPerMcu > MAX_BLOCKS_PER_MCU ? components.map((each) => [each]) : [components];
  const parts = [
    Uint8Array.of(0xff, MARKER.start),
    // These are copied, so that a cached crop does not keep the whole file in memory.
    ...segments.flatMap(({ marker, whole }) =>
      marker === MARKER.jfif || marker === MARKER.adobe ? whole.slice() : [],
    ),
    ...frameSegments(reader.components, stored),
    ...scans.flatMap(scanSegments),
    Uint8Array.of(0xff, MARKER.end),
  ];
  return { samples: { ...stream, parts }, stored };
}
