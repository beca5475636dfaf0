// Turns the rows and cells of a table into nodes: their sizes, backgrounds, alignment and rules for page breaks.

import { cell, tableRow } from "octavo";
import { lightOf, NO_STROKE, OPAQUE, type Paint, type Sides } from "../../../../base/paint.js";
import { type ComputedLength, isPercentage, type RelativeLength } from "../../../../base/units.js";
import { type BoxSettings, makeBox } from "../../../../document/box.js";
import { fromBytes } from "../../../../document/color.js";
import { childrenOf } from "../../../../document/content.js";
import { allSides } from "../../../../document/edges.js";
import { depthOfParent, maxDepth } from "../../../../document/nesting.js";
import type { BoxProperties, CellNode, FlowItem, TableRowNode } from "../../../../document/nodes.js";
import { hidesBox, hidingSettingsOf } from "../hiding.js";
import type { LonghandKey } from "../properties/all.js";
import type { CssSize } from "../properties/box.js";
import { perStyle, type WebStyle } from "../style.js";
import type { StyledElement } from "../styled-element.js";
import { addLengths } from "../values.js";
import { borderOf, clipsContent, paddingOf } from "./box.js";
import { breakSettingsOf } from "./breaks.js";
import type { CollapsedBorders } from "./collapsed-borders.js";
import type { WebConversion } from "./conversion.js";
import { languageOf, linkOf } from "./inline.js";
import { backgroundColorOf, paintSettingsOf } from "./paint.js";
import { positionSettingsOf } from "./position.js";
import type { PlacedCell, PlacedRow, TableParts } from "./table-parts.js";

const NO_PADDING = allSides(0);
const NO_BORDER = allSides(NO_STROKE);
const EMPTY_CELL: CellNode = { ...cell([]), padding: NO_PADDING, border: NO_BORDER };
const EMPTY_ROW = tableRow([]);

/** A length or a percentage. In a table, a sum of the two counts as "auto". */
export function tableLength(size: CssSize): number | RelativeLength | undefined {
  return typeof size === "string" || (typeof size === "object" && size.calculate) ? undefined : size;
}

/** The colour that shows where `upper` is painted over `lower`. */
function paintOver(upper: Paint | undefined, lower: Paint | undefined): Paint | undefined {
  if (!upper || !lower || upper.alpha === OPAQUE) return upper ?? lower;
  const ofLower = (lower.alpha * (OPAQUE - upper.alpha)) / OPAQUE;
  const alpha = upper.alpha + ofLower;
  const toByte = (value: number) => Math.round((255 * value) / OPAQUE);
  const mix = (index: number) =>
    toByte((lightOf(upper, index) * upper.alpha + lightOf(lower, index) * ofLower) / alpha);
  return fromBytes([mix(0), mix(1), mix(2), toByte(alpha)]);
}

const colorOf = (part: StyledElement | undefined) => part && backgroundColorOf(part.style);
const isColor = (background: BoxSettings["background"]) => background === undefined || "channels" in background;

/** Whether the settings paint no more than a colour. */
const isPlain = ({ background, opacity = 1, ...others }: BoxSettings) =>
  isColor(background) && opacity === 1 && !Object.values(others).some(Boolean);

const breaksOf = perStyle(breakSettingsOf);

/** Whether a forced break at the node's start or end belongs before or after the row that it is in. */
function forcesBreak(node: FlowItem | undefined, side: "breakBefore" | "breakAfter"): boolean {
  if (typeof node !== "object") return false;
  const child = node.kind === "block" ? node.children.at(side === "breakBefore" ? 0 : -1) : undefined;
  return node.box[side] === true || forcesBreak(child?.node, side);
}

/** What a style gives a cell. `halves` are the parts of collapsed borders that lie in it, which become padding. */
function cellTemplateOf(style: WebStyle, halves: Sides<number> | undefined): CellNode {
  const [own, border] = [paddingOf(style) ?? NO_PADDING, (!halves && borderOf(style)) || NO_BORDER];
  const side = (name: keyof Sides<number>) => addLengths(own[name], halves?.[name] ?? 0);
  const padding = { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
  const fixedPart = (length: ComputedLength) => (typeof length === "number" ? length : 0);
  const inset = (name: keyof Sides<number>) => fixedPart(padding[name]) + border[name].width;
  const isContentBox = style.boxSizing === "content-box";
  const horizontal = inset("left") + inset("right");
  const outerWidth = (size: CssSize) =>
    typeof size === "number" ? Math.max(horizontal, size + (isContentBox ? horizontal : 0)) : undefined;
  const { width, height, verticalAlign } = style;
  const vertical = isContentBox && !style.environment.isQuirksMode ? inset("top") + inset("bottom") : 0;
  const sizes = {
    width: outerWidth(width) ?? tableLength(width),
    isContentBox,
    minWidth: outerWidth(style.minWidth),
    maxWidth: outerWidth(style.maxWidth),
    minHeight: typeof height === "number" ? height + vertical : undefined,
  };
  const isAligned = verticalAlign === "top" || verticalAlign === "middle" || verticalAlign === "bottom";
  return { ...EMPTY_CELL, padding, border, sizes, valign: isAligned ? verticalAlign : "baseline" };
}

export interface BuiltRow {
  readonly node: TableRowNode;
  readonly breakAfter: boolean;
}

export class RowBuilder {
  private readonly templates = new Map<WebStyle, Map<string, CellNode>>();
  private readonly effects = new Map<WebStyle, BoxSettings | undefined>();
  private readonly plainBoxes = new Map<Paint, BoxProperties>();
  private readonly rowCounts = new Map<StyledElement, number>();
  private readonly hasGaps: boolean;

  constructor(
    private readonly table: WebStyle,
    private readonly parts: TableParts,
    private readonly borders: CollapsedBorders | undefined,
    private readonly conversion: WebConversion,
  ) {
    this.hasGaps = !borders && table.borderSpacing.horizontal > 0;
    for (const { group } of parts.rows) this.rowCounts.set(group, (this.rowCounts.get(group) ?? 0) + 1);
  }

  /** The settings that paint a part as a block. Undefined if it has no more than a colour and a border. */
  private effectsOf(styled: StyledElement): BoxSettings | undefined {
    const { style } = styled;
    if (this.effects.has(style)) return this.effects.get(style);
    const isCell = style.display === "table-cell";
    const all = {
      clip: isCell && clipsContent(style),
      ...paintSettingsOf(styled, this.conversion),
      ...positionSettingsOf(style),
      ...(!isCell && { radius: 0 }),
      ...hidingSettingsOf(style),
    };
    this.effects.set(style, isPlain(all) ? undefined : all);
    return this.effects.get(style);
  }

  /** A group of rows has no box. Its rows get its background and its opacity, and nothing else. */
  private reportUndrawnOnGroup(group: StyledElement, hasSeveralRows: boolean): void {
    const effects = this.effectsOf(group);
    const { style, element } = group;
    if (!effects || hidesBox(style)) return;
    const keys: (LonghandKey | false | undefined)[] = [
      effects.shadow && "boxShadow",
      effects.outline && "outlineStyle",
      effects.clipPath && "clipPath",
      ...(["transform", "translate", "rotate", "scale"] as const).filter((key) => style[key].length > 0),
      ...(["left", "top", "right", "bottom"] as const).filter(
        (key) => style.position === "relative" && style[key] !== "auto" && style[key] !== 0,
      ),
      hasSeveralRows && !isColor(effects.background) && "backgroundImage",
    ];
    for (const key of keys) {
      const declaration = key && style.declared.get(key);
      if (declaration) this.conversion.cascade.reportUndrawn(declaration, element);
    }
  }

  /** The text settings of a cell, where they differ from its table's. */
  private textStyleOf(cell: StyledElement): CellNode["style"] {
    const { direction } = cell.style;
    const row = cell.element.parent;
    const owner = [cell.element, row, row?.parent].find((each) => each?.attributes.lang !== undefined);
    const lang = owner && languageOf({ ...cell, element: owner }, this.conversion);
    if (direction === this.table.direction) return lang ? { lang } : undefined;
    return { direction, ...(lang && { lang }) };
  }

  private templateOf({ style }: StyledElement, halves: Sides<number> | undefined): CellNode {
    const byHalves = this.templates.get(style) ?? new Map<string, CellNode>();
    const key = halves ? `${halves.top} ${halves.right} ${halves.bottom} ${halves.left}` : "";
    const template = byHalves.get(key) ?? cellTemplateOf(style, halves);
    this.templates.set(style, byHalves.set(key, template));
    return template;
  }

  /** `under` is the colour of the cell's row and column, unless the row paints that itself. */
  private cellOf(
    placed: PlacedCell,
    index: number,
    isInHeader: boolean,
    under: Paint | undefined,
    own: Paint | undefined,
  ): CellNode {
    const { styled, colSpan, rowSpan } = placed;
    if (!styled) return { ...EMPTY_CELL, colSpan };
    const { conversion, borders, table } = this;
    const { element, style } = styled;
    conversion.addPendingId(styled);
    const link = linkOf(styled, conversion);
    const blocks = conversion.blocksIn(styled).map((node) => (link ? { ...node, box: { ...node.box, link } } : node));
    const children = childrenOf("content", blocks);
    const template = this.templateOf(styled, borders?.halfWidthsOf(index, placed));
    const scope = element.attributes.scope?.toLowerCase() ?? (isInHeader ? "col" : "row");
    const hasDefiniteHeight =
      (typeof style.height === "number" || table.height !== "auto") &&
      blocks.some(({ box }) => isPercentage(box.height) || isPercentage(box.layout?.minHeight));
    const spansMergedColumns = colSpan === 1 && Number(element.attributes.colspan) > 1;
    const node: CellNode = {
      ...template,
      sizes:
        hasDefiniteHeight || spansMergedColumns
          ? { ...template.sizes, hasDefiniteHeight, spansMergedColumns }
          : template.sizes,
      depth: depthOfParent(children),
      children,
      colSpan,
      rowSpan,
      scope: element.name === "th" ? (scope.startsWith("row") ? "row" : "column") : undefined,
      style: this.textStyleOf(styled),
      background: paintOver(own, under),
    };
    if (style.emptyCells === "hide" && !borders && blocks.length === 0) {
      const { padding = NO_PADDING, border = NO_BORDER } = { padding: paddingOf(style), border: borderOf(style) };
      const side = (name: keyof Sides<number>) => addLengths(padding[name], border[name].width);
      const insets = { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
      return { ...node, background: undefined, border: NO_BORDER, padding: insets };
    }
    const effects = this.effectsOf(styled);
    if (!effects) return node;
    // A positioned box is painted after its table's collapsed borders, which the cell's colour must not cover.
    if (isPlain({ ...effects, position: undefined, zIndex: undefined }))
      return { ...node, box: makeBox({ ...effects, background: undefined }) };
    const background = isColor(effects.background) ? node.background : effects.background;
    return { ...node, background: undefined, box: makeBox({ ...effects, background }) };
  }

  /**
   * The cells of a row, and its box. A browser paints the colours of rows and columns only behind cells. Where nothing
   * would show the difference, the row paints one colour for them all, which leaves no seams in a viewer.
   */
  private paintedCells(row: PlacedRow, index: number): Pick<TableRowNode, "cells" | "box"> {
    const { columns, header } = this.parts;
    const ofGroup = this.effectsOf(row.group);
    const ofRow = this.effectsOf(row.styled);
    const effects = (ofRow ?? ofGroup) && { ...ofRow, opacity: (ofRow?.opacity ?? 1) * (ofGroup?.opacity ?? 1) };
    const image = [ofRow?.background, ofGroup?.background].find((each) => !isColor(each));
    const rowColor = paintOver(colorOf(row.styled), colorOf(row.group));
    const colors = row.cells.map(({ styled }) => colorOf(styled));
    const isSolid =
      !this.hasGaps &&
      row.covered.length === 0 &&
      row.cells.every(({ styled, rowSpan, column }) => {
        const isPlainColumn = !colorOf(columns[column]?.own) && !colorOf(columns[column]?.group);
        return (
          styled &&
          rowSpan === 1 &&
          isPlainColumn &&
          !this.effectsOf(styled)?.radius &&
          styled.style.emptyCells === "show"
        );
      });
    const isShared =
      isSolid &&
      !image &&
      colors.every((color) => color?.name === colors[0]?.name && color?.alpha === colors[0]?.alpha);
    const isInHeader = row.group === header || row.cells.every(({ styled }) => styled?.element.name !== "td");
    const cells = row.cells.map((placed, at) => {
      const column = columns[placed.column];
      const ofColumn = paintOver(colorOf(column?.own), colorOf(column?.group));
      const under = isSolid || image ? undefined : paintOver(rowColor, ofColumn);
      return this.cellOf(placed, index, isInHeader, under, isShared ? undefined : colors[at]);
    });
    const color = isShared ? paintOver(colors[0], rowColor) : isSolid ? rowColor : undefined;
    if (effects) return { cells, box: makeBox({ ...effects, background: image ?? color }) };
    if (color && !this.plainBoxes.has(color)) this.plainBoxes.set(color, makeBox({ background: color }));
    return { cells, box: color && this.plainBoxes.get(color) };
  }

  /** A group's height is divided equally among its rows. It is -1 if there is none. */
  private partOfGroupHeight(group: StyledElement): number {
    const { height } = group.style;
    if (typeof height !== "number") return -1;
    const gap = this.borders ? 0 : this.table.borderSpacing.vertical;
    return Math.floor((height + gap) / (this.rowCounts.get(group) ?? 1)) - gap;
  }

  /** `followsBreak` says that the row above forces a break after it. */
  build(row: PlacedRow, index: number, followsBreak: boolean): BuiltRow {
    const { styled, group } = row;
    const { rows } = this.parts;
    const [isFirst, isLast] = [rows[index - 1]?.group !== group, rows[index + 1]?.group !== group];
    if (isFirst) {
      this.conversion.addPendingId(group);
      this.reportUndrawnOnGroup(group, !isLast);
    }
    this.conversion.addPendingId(styled);
    const { cells, box } = this.paintedCells(row, index);
    const nodes = cells.filter((each) => typeof each !== "string");
    const [ofRow, ofGroup] = [breaksOf(styled.style), breaksOf(group.style)];
    const ofCells = row.cells.flatMap((each) => (each.styled ? breaksOf(each.styled.style) : []));
    const forces = (side: "breakBefore" | "breakAfter", isAtEdge: boolean) =>
      [ofRow, ...ofCells, ...(isAtEdge ? [ofGroup] : [])].some((each) => each[side] === true) ||
      nodes.some(({ children }) => forcesBreak(children.at(side === "breakBefore" ? 0 : -1)?.node, side));
    const next = rows[index + 1];
    const isKeptWithNext =
      ofRow.keepWithNext ||
      (isLast ? ofGroup.keepWithNext : ofGroup.keepTogether) ||
      (next && [next.styled, ...(isLast ? [next.group] : [])].some(({ style }) => breaksOf(style).avoidsBreakBefore));

    const heights = [styled, ...row.cells.map((each) => (each.rowSpan === 1 ? each.styled : undefined))].map(
      (each) => each && tableLength(each.style.height),
    );
    const fixed = Math.max(
      typeof heights[0] === "number" ? heights[0] : this.partOfGroupHeight(group),
      ...nodes.map(({ rowSpan, sizes }) => (rowSpan === 1 ? (sizes?.minHeight ?? -1) : -1)),
    );
    const node: TableRowNode = {
      ...EMPTY_ROW,
      depth: maxDepth(cells),
      cells,
      box,
      lines: this.borders?.linesOf(index),
      minHeight: fixed >= 0 ? fixed : heights.find(isPercentage),
      breakBefore: followsBreak || forces("breakBefore", isFirst),
      keepTogether: [ofRow, ofGroup, ...ofCells].some(({ keepTogether }) => keepTogether) && "prefer",
      keepWithNext: isKeptWithNext ? "prefer" : false,
    };
    return { node, breakAfter: forces("breakAfter", isLast) };
  }
}
