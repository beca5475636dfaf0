export { closestName, formatPath } from "./base/custom-errors.js";
export { cleanText } from "./base/debris.js";
export type { ComponentPlace, Diagnostic, DiagnosticInit, KeepRule } from "./base/diagnostic.js";
export { type ErrorCode, type ErrorContext, OctavoError } from "./base/error.js";
export type { Hint, Remedy } from "./base/hint.js";
export type { PathSegment, TextPosition } from "./base/path.js";
export type { AttachmentOptions } from "./document/attachment.js";
export type {
  Background,
  BackgroundLayer,
  ColorStop,
  LayeredBackground,
  LinearGradient,
  PictureBackground,
  RadialGradient,
} from "./document/background.js";
export { type BlockOptions, block } from "./document/block.js";
export { type BlockquoteOptions, blockquote } from "./document/blockquote.js";
export type { BoxOptions } from "./document/box.js";
export type { SelfAlignment } from "./document/box-layout.js";
export { type Color, toRgb } from "./document/color.js";
export { type ColumnsOptions, columns } from "./document/columns.js";
export type { Content, InlineContent } from "./document/content.js";
export { createElement } from "./document/create-element.js";
export type { BoxOutline, Radius, Shadow, TextShadow } from "./document/decoration.js";
export { Document } from "./document/document.js";
export type { Border, BorderLine, BorderStyle, Insets } from "./document/edges.js";
export { currentHeading, numberOf, pageCount, pageNumber, pageOf } from "./document/field.js";
export { type FigureOptions, figure } from "./document/figure.js";
export { type FixedOptions, fixed, type Page, type PageOptions, page } from "./document/fixed.js";
export { type FlowOptions, flow } from "./document/flow.js";
export type { FontOptions } from "./document/font.js";
export { type FootnoteOptions, footnote } from "./document/footnote.js";
export { type HeadingOptions, heading } from "./document/heading.js";
export { code, emph, highlight, smallCaps, strike, strong, sub, sup, underline } from "./document/inline.js";
export type { InlineAlign } from "./document/inline-align.js";
export { type InlineOptions, inline } from "./document/inline-box.js";
export type { Length } from "./document/length.js";
export { link } from "./document/link.js";
export { type ListOptions, list } from "./document/list.js";
export type { Metadata } from "./document/metadata.js";
export type {
  BlockNode,
  CellNode,
  ColumnsNode,
  FieldNode,
  FigureNode,
  FlowNode,
  FootnoteNode,
  InlineBoxNode,
  InlineNode,
  InlinePictureNode,
  Node,
  PictureNode,
  RowNode,
  SpanNode,
  TableNode,
  TableRowNode,
  TextNode,
} from "./document/nodes.js";
export type { DocumentOptions, Policies } from "./document/options.js";
export { type Explanation, type Problem, withOrigin } from "./document/origin.js";
export type { PageSize, PageSizeOptions } from "./document/page-size.js";
export type { PictureOptions } from "./document/picture.js";
export { type RowOptions, row } from "./document/row.js";
export { type PageSelector, type Section, type SectionOptions, section } from "./document/section.js";
export { columnBreak, type DividerOptions, divider, pageBreak } from "./document/separators.js";
export {
  type Carry,
  type Column,
  type TableBorder,
  type TableOptions,
  type TableRows,
  table,
} from "./document/table.js";
export type { CellOptions, TableCell, TableRow, TableRowOptions } from "./document/table-row.js";
export { cell, tableRow } from "./document/table-row.js";
export type { PageTemplate, PageTemplateOptions, Region, RegionOptions } from "./document/template.js";
export { pageTemplate, region } from "./document/template.js";
export { type Term, type TermListOptions, termList } from "./document/term-list.js";
export { type SpanOptions, span, type TextOptions, text } from "./document/text.js";
export type { Align, Direction, FontStyle, FontWeight, SpanStyle, TextLine, TextStyle } from "./document/text-style.js";
export { type TocOptions, toc } from "./document/toc.js";
export type { BoxPoint, Transform } from "./document/transform.js";
export { type WatermarkOptions, watermark } from "./document/watermark.js";
export type { BoxRole, BreakReason, Role } from "./frame/frame.js";
export type { Standard } from "./frame/standards.js";
export { type FlexNode, type FlexOptions, flex } from "./layout/nodes/flex/builder.js";
export { type GridNode, type GridOptions, type GridTracks, grid } from "./layout/nodes/grid/builder.js";
export type { ContentAlignment } from "./layout/nodes/items/alignment.js";
export { type SpaceNode, space } from "./layout/nodes/space.js";
export { type ImageOptions, image } from "./picture/image.js";
export { type QrCodeOptions, qrCode } from "./picture/qr-code.js";
export type { ShapeOptions, StrokeOptions } from "./picture/shape-style.js";
export type { LineOptions, PathOptions, RectOptions, ShapePoint } from "./picture/shapes.js";
export { ellipse, line, path, polygon, rect } from "./picture/shapes.js";
export { type SvgOptions, svg } from "./picture/svg-reader/svg.js";
export type { EndEvent, Phase, RenderEvent, StartEvent } from "./render/events.js";
export { inspect } from "./render/inspect.js";
export type { BreakCause, Layout, LayoutBox, LayoutLine, LayoutPage, LayoutRect, LayoutRun } from "./render/layout.js";
export { layout } from "./render/layout.js";
export { type Measured, type MeasureOptions, measure } from "./render/measure.js";
export {
  OUTPUT_VERSION,
  type RenderOptions,
  type RenderResult,
  render,
  renderWithDiagnostics,
} from "./render/render.js";
export { pdfResponse, type ResponseOptions } from "./render/response.js";
export { renderStream, type StreamOptions } from "./render/stream.js";
export { renderSvg } from "./render/svg.js";
