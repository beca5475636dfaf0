// Turns a layout of Taffy's test suite, which is a tree of CSS styles, into nodes. A pixel becomes a point.
import { block, flex, grid } from "octavo";

const camelCase = (name) => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
const lengthOf = (value) => (value?.endsWith("px") ? Number.parseFloat(value) : value);
const sizeOf = (value) => (value === "auto" ? undefined : lengthOf(value));
/** A width must be above 0. */
const widthOf = (value) => (Number.parseFloat(value) === 0 ? 0.001 : sizeOf(value));
const numberOf = (value) => (value === undefined ? undefined : Number(value));
const tracksOf = (value) => value?.replaceAll("px", "pt");
const alignmentOf = (value) => value?.replace("unsafe ", "");
const linesOf = (start, end) => (start || end ? `${start ?? "auto"} / ${end ?? "auto"}` : undefined);

function sidesOf(style, property) {
  const sides = ["Top", "Right", "Bottom", "Left"].filter((side) => style[property(side)]);
  return sides.length > 0
    ? Object.fromEntries(sides.map((side) => [side.toLowerCase(), lengthOf(style[property(side)])]))
    : undefined;
}

function boxOptions(style, parent) {
  const isMoved = style.position === "absolute" || [style.left, style.top, style.right, style.bottom].some(Boolean);
  // Octavo's percentages are of the page where the parent has no height, and CSS ignores them there.
  const isInAutoHeight = parent.display === "block" && !parent.height && style.position !== "absolute";
  const heightOf = (value) => (isInAutoHeight && value?.endsWith("%") ? undefined : sizeOf(value));
  return {
    overflow: "visible",
    clip: (style.overflowX ?? style.overflowY) === "hidden" || style.display === "flow-root",
    position: isMoved ? (style.position ?? "relative") : undefined,
    ...{ x: sizeOf(style.left), y: heightOf(style.top), right: sizeOf(style.right), bottom: heightOf(style.bottom) },
    ...{ width: widthOf(style.width), minWidth: sizeOf(style.minWidth), maxWidth: widthOf(style.maxWidth) },
    ...{ height: heightOf(style.height), minHeight: heightOf(style.minHeight), maxHeight: heightOf(style.maxHeight) },
    ...{ spaceBefore: lengthOf(style.marginTop), spaceAfter: lengthOf(style.marginBottom) },
    ...{ marginLeft: lengthOf(style.marginLeft), marginRight: lengthOf(style.marginRight) },
    // A float with no margin would get a gap.
    ...(style.float && { float: style.float, marginLeft: lengthOf(style.marginLeft) ?? 0 }),
    clear: style.clear,
    aspectRatio: numberOf(style.aspectRatio),
    padding: sidesOf(style, (side) => `padding${side}`),
    border: sidesOf(style, (side) => `border${side}Width`),
    ...{
      flexGrow: numberOf(style.flexGrow),
      flexShrink: numberOf(style.flexShrink),
      flexBasis: sizeOf(style.flexBasis),
    },
    ...{ alignSelf: alignmentOf(style.alignSelf), justifySelf: alignmentOf(style.justifySelf) },
    gridColumn: linesOf(style.gridColumnStart, style.gridColumnEnd),
    gridRow: linesOf(style.gridRowStart, style.gridRowEnd),
    text: { direction: style.direction },
  };
}

const containerOptions = (style) => ({
  ...{ rowGap: lengthOf(style.rowGap), columnGap: lengthOf(style.columnGap) },
  justifyContent: alignmentOf(style.justifyContent),
  alignItems: alignmentOf(style.alignItems),
  alignContent: alignmentOf(style.alignContent),
});

const VERTICAL_ALIGNMENTS = { center: "middle", "space-around": "middle", "space-evenly": "middle", end: "bottom" };

/** Each node's id is its number in the order of the tree. The root is placed `offset` from the page's corner. */
export function nodeOf(fixture, offset) {
  let count = 0;
  const convert = ({ style: declarations, children = [] }, parent) => {
    const pairs = declarations
      .split(";")
      .filter(Boolean)
      .map((declaration) => declaration.split(":"));
    const style = { display: "flex", ...Object.fromEntries(pairs.map(([name, value]) => [camelCase(name), value])) };
    if (count === 0) Object.assign(style, { position: "absolute", left: `${offset}px`, top: `${offset}px` });
    const box = { id: `box${++count}`, ...boxOptions(style, parent) };
    const nodes = children.map((child) => convert(child, style));
    if (style.display === "none") return null;
    if (style.display === "flex") {
      const wrap = style.flexWrap === "wrap-reverse" ? "reverse" : style.flexWrap === "wrap";
      return flex(nodes, { ...box, ...containerOptions(style), direction: style.flexDirection, wrap });
    }
    if (style.display !== "grid") return block(nodes, { ...box, valign: VERTICAL_ALIGNMENTS[style.alignContent] });
    return grid(nodes, {
      ...box,
      ...containerOptions(style),
      ...{ columns: tracksOf(style.gridTemplateColumns), rows: tracksOf(style.gridTemplateRows) },
      ...{ autoColumns: tracksOf(style.gridAutoColumns), autoRows: tracksOf(style.gridAutoRows) },
      autoFlow: style.gridAutoFlow,
      justifyItems: alignmentOf(style.justifyItems),
    });
  };
  return convert(fixture, { display: "block", height: "page" });
}
