// Puts a fieldset's legend into a gap in its top border.
//
// The fieldset becomes two boxes. The first is a line with the legend, between two pieces of the border that reach up to its
// middle. The second has the rest of the border and all the other content.

import { standInFor } from "./generated.js";
import { INITIAL_VALUES } from "./properties/all.js";
import { anonymousStyle, changeStyle, type WebStyle } from "./style.js";
import { displayOf, isOutOfFlow, isStyledElement, type StyledChild, type StyledElement } from "./styled-element.js";
import { addLengths } from "./values.js";

const isLegend = (child: StyledChild): child is StyledElement =>
  isStyledElement(child) && child.element.name === "legend" && !isOutOfFlow(child.style);

const { borderTopLeftRadius: SQUARE } = INITIAL_VALUES;

/** The fieldset's border, on the sides that are named. */
function borderOn(style: WebStyle, ...sides: ("Top" | "Right" | "Bottom" | "Left")[]): Partial<WebStyle> {
  const keys = sides.flatMap((side) => [`border${side}Width`, `border${side}Style`, `border${side}Color`] as const);
  return Object.fromEntries(keys.map((key) => [key, style[key]]));
}

export function withLegendInBorder(fieldset: StyledElement): StyledElement {
  const { element, style, children } = fieldset;
  const legend = children.find(isLegend);
  if (!legend || style.borderTopStyle === "none" || style.borderTopWidth === 0) return fieldset;
  const box = (parent: WebStyle, own: Partial<WebStyle>, inside: (style: WebStyle) => StyledChild[] = () => []) => {
    const boxStyle = changeStyle(anonymousStyle(parent, "block"), own);
    return { element: standInFor(element, "div"), style: boxStyle, children: inside(boxStyle) };
  };
  const corner = (line: WebStyle, side: "Left" | "Right") =>
    box(line, { display: "flex", flexDirection: "column", flexGrow: Number(side === "Right") }, (column) => [
      box(column, { flexGrow: 1 }),
      box(column, {
        flexGrow: 1,
        [`padding${side}`]: style[`padding${side}`],
        [`borderTop${side}Radius`]: style[`borderTop${side}Radius`],
        ...borderOn(style, "Top", side),
      }),
    ]);
  const outer: WebStyle = {
    ...style,
    display: displayOf(style).startsWith("inline") ? "inline-block" : "flow-root",
    ...{ borderTopStyle: "none", borderRightStyle: "none", borderBottomStyle: "none", borderLeftStyle: "none" },
    ...{ paddingTop: 0, paddingRight: 0, paddingBottom: 0, paddingLeft: 0 },
  };
  const top = box(outer, { display: "flex", direction: "ltr" }, (line) => [
    corner(line, "Left"),
    { ...legend, style: { ...legend.style, marginTop: 0, marginBottom: 0 } },
    corner(line, "Right"),
  ]);
  const { marginBottom } = legend.style;
  const content: WebStyle = {
    ...style,
    ...{ width: "auto", height: "auto", minHeight: "auto", maxWidth: "auto", position: "static", float: "none" },
    ...{ marginTop: 0, marginRight: 0, marginBottom: 0, marginLeft: 0, opacity: 1, boxShadow: [], transform: [] },
    display: /flex|grid/.test(style.display) ? style.display : "flow-root",
    ...{ borderTopStyle: "none", borderTopLeftRadius: SQUARE, borderTopRightRadius: SQUARE },
    ...{ backgroundColor: INITIAL_VALUES.backgroundColor, backgroundImage: INITIAL_VALUES.backgroundImage },
    paddingTop: addLengths(style.paddingTop, marginBottom === "auto" ? 0 : marginBottom),
    parent: outer,
  };
  const rest = {
    element: standInFor(element, "div"),
    style: content,
    children: children.filter((each) => each !== legend),
  };
  return { element, style: outer, children: [top, rest] };
}
