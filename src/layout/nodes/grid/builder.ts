import { type Check, fields, invalid, listOf, oneOf, string } from "../../../base/check.js";
import { childPath, pathOf } from "../../../base/path.js";
import type { LengthValue } from "../../../base/units.js";
import { BOX_OPTIONS, type BoxOptions, flowNodeBase } from "../../../document/box.js";
import { type SelfAlignment, selfAlignment } from "../../../document/box-layout.js";
import { type Content, childrenOf } from "../../../document/content.js";
import { type Length, length } from "../../../document/length.js";
import type { FlowNodeBase } from "../../../document/nodes.js";
import type { Column } from "../../../document/table.js";
import { type ContentAlignment, contentAlignment } from "../items/alignment.js";
import { checkLines, type GridAreas } from "./lines.js";
import { AUTO_TRACK, autoTracks, type TrackList, type TrackSize, trackList } from "./track-list.js";

/** A number of points, CSS's text for one or more tracks, or a column as a table takes it. */
type GridTrack = Length | Pick<Column, "fixed" | "share" | "auto" | "min">;

/** A number of equal tracks, CSS's text such as `"80pt 1fr auto"`, or a list of tracks. */
export type GridTracks = number | string | readonly GridTrack[];

type AutoFlow = "row" | "column" | "row dense" | "column dense";

export interface GridOptions extends BoxOptions {
  /** By default there is one column, or as many as `areas` has. */
  readonly columns?: GridTracks;
  /** By default there are as many rows as the children need, each as tall as its content. */
  readonly rows?: GridTracks;
  /** A text for each row, with a name for each cell, or "." for none: `["head head", "side main"]`. */
  readonly areas?: readonly string[];
  /** The size of the columns beyond `columns`. */
  readonly autoColumns?: GridTrack | readonly GridTrack[];
  /** The size of the rows beyond `rows`. */
  readonly autoRows?: GridTrack | readonly GridTrack[];
  /** Whether children with no place of their own fill each row in turn, or each column. "dense" also fills earlier holes. */
  readonly autoFlow?: AutoFlow;
  /** Between columns, and between rows (0). */
  readonly gap?: Length;
  readonly rowGap?: Length;
  readonly columnGap?: Length;
  /** Where each child stands across its cells. By default it is stretched, unless it is a picture. */
  readonly justifyItems?: SelfAlignment;
  /** The same from top to bottom. */
  readonly alignItems?: SelfAlignment;
  /** Where the columns stand, if they leave room. */
  readonly justifyContent?: ContentAlignment;
  /** Where the rows stand, if they leave room. */
  readonly alignContent?: ContentAlignment;
}

/** The columns of a grid, or its rows. */
export interface GridAxis {
  readonly tracks: TrackList;
  readonly autoTracks: readonly TrackSize[];
  /** The first and the last line of each named area, from 0. */
  readonly areas: GridAreas;
  /** The number of tracks that `areas` has. */
  readonly areaTrackCount: number;
  readonly gap: LengthValue;
  readonly itemAlignment: SelfAlignment;
  readonly contentAlignment: ContentAlignment;
}

/** Children in the cells of columns and rows, as in CSS's grid. */
export interface GridNode extends FlowNodeBase {
  readonly kind: "grid";
  readonly columns: GridAxis;
  readonly rows: GridAxis;
  readonly autoFlow: AutoFlow;
}

declare module "../../../document/nodes.js" {
  interface FlowNodesByKind {
    grid: GridNode;
  }
}

type NamedAreas = Record<"columns" | "rows", Pick<GridAxis, "areas" | "areaTrackCount">>;

const namedAreas: Check<NamedAreas> = (value, path) => {
  const rows = listOf(string)(value, path).map((row) => row.trim().split(/\s+/));
  const found = new Map<string, { left: number; top: number; right: number; bottom: number; cells: number }>();
  rows.forEach((names, top) => {
    if (names.length !== rows[0]?.length)
      throw invalid(
        childPath(path, top),
        `This row has another number of cells than the first: ${names.length}, and not ${rows[0]?.length}.`,
        'write "." for an empty cell.',
      );
    names.forEach((name, left) => {
      if (/^\.*$/.test(name)) return;
      const area = found.get(name) ?? { left, top, right: 0, bottom: 0, cells: 0 };
      found.set(name, {
        left: Math.min(left, area.left),
        top: area.top,
        right: Math.max(left + 1, area.right),
        bottom: top + 1,
        cells: area.cells + 1,
      });
    });
  });
  for (const [name, { left, top, right, bottom, cells }] of found)
    if (cells !== (right - left) * (bottom - top))
      throw invalid(path, `The cells of the area "${name}" do not make a rectangle.`, "give the others another name.");
  const areas = [...found];
  return {
    columns: {
      areas: areas.map(([name, { left, right }]) => [name, left, right]),
      areaTrackCount: rows[0]?.length ?? 0,
    },
    rows: { areas: areas.map(([name, { top, bottom }]) => [name, top, bottom]), areaTrackCount: rows.length },
  };
};

const gridOptions = fields("grid()", {
  ...BOX_OPTIONS,
  columns: trackList({ min: 0, max: { fr: 1 } }),
  rows: trackList({ min: "auto", max: { fr: 1 } }),
  areas: namedAreas,
  autoColumns: autoTracks,
  autoRows: autoTracks,
  autoFlow: oneOf<AutoFlow>("row", "column", "row dense", "column dense"),
  gap: length,
  rowGap: length,
  columnGap: length,
  justifyItems: selfAlignment,
  alignItems: selfAlignment,
  justifyContent: contentAlignment,
  alignContent: contentAlignment,
} satisfies Record<keyof GridOptions, Check<unknown>>);

const NO_AREAS = { areas: [], areaTrackCount: 0 };

/** Children in the cells of columns and rows, as in CSS's grid. Its rows flow on over pages. */
export function grid(children: Content, options?: GridOptions): GridNode {
  const settings = gridOptions(options, "");
  const { areas, gap = 0, autoFlow = "row" } = settings;
  const columns: GridAxis = {
    ...(areas?.columns ?? NO_AREAS),
    tracks: settings.columns ?? [],
    autoTracks: settings.autoColumns ?? [AUTO_TRACK],
    gap: settings.columnGap ?? gap,
    itemAlignment: settings.justifyItems ?? "normal",
    contentAlignment: settings.justifyContent ?? "normal",
  };
  const rows: GridAxis = {
    ...(areas?.rows ?? NO_AREAS),
    tracks: settings.rows ?? [],
    autoTracks: settings.autoRows ?? [AUTO_TRACK],
    gap: settings.rowGap ?? gap,
    itemAlignment: settings.alignItems ?? "normal",
    contentAlignment: settings.alignContent ?? "normal",
  };
  const items = childrenOf("children", children);
  for (const { node, steps } of items)
    if (typeof node !== "string" && node.box.layout) checkLines(node.box.layout, columns, rows, pathOf(...steps));
  return Object.freeze({
    ...flowNodeBase(items, { role: "grid", ...settings }),
    kind: "grid",
    columns,
    rows,
    autoFlow,
  });
}
