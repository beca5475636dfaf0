// The options that generated documents use, for each builder. test/layout/nothing-lost.property.test.ts checks that no
// builder has an option that is missing here. The values are plain data, so that the fuzzer can save a case as JSON.
import fc from "fast-check";

export const rarely = (arbitrary, odds = 5) =>
  fc.oneof({ weight: odds, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
export const count = (min, max) => fc.integer({ min, max });
const oneOf = fc.constantFrom;
const yes = fc.constant(true);

/** A length from 0 to `max` points, written in points or in ems of 7 pt. */
const length = (max) =>
  fc.oneof(
    { weight: 3, arbitrary: count(0, max) },
    count(0, max).map((points) => `${(points / 7).toFixed(2)}em`),
  );
const spacing = fc.oneof({ weight: 40, arbitrary: length(25) }, { weight: 1, arbitrary: oneOf(-4, "auto") });
/** Most nodes leave these out, so that most documents still fit their pages. */
const seldom = (options, odds = 30) =>
  Object.fromEntries(Object.entries(options).map(([name, arbitrary]) => [name, rarely(arbitrary, odds)]));

export const BREAK_RULES = {
  keepTogether: rarely(oneOf(true, "prefer")),
  keepWithNext: rarely(yes),
  breakBefore: rarely(yes, 12),
  breakAfter: rarely(yes, 12),
};

const innerStyle = oneOf({ size: 6 }, { size: "0.9em", color: "#333" }, { weight: "bold" });

const lineStyle = oneOf("dashed", "dotted", "double", "groove");
const border = fc.oneof({ weight: 3, arbitrary: length(2) }, fc.record({ width: length(2), style: lineStyle }));
const radius = fc.oneof({ weight: 3, arbitrary: length(6) }, fc.record({ topLeft: length(9), bottomRight: length(9) }));
const background = oneOf(
  "#eee",
  "#eee",
  { gradient: "linear", angle: 100, stops: ["#eee", "transparent"] },
  { gradient: "radial", stops: ["#fff", { color: "#ddf", at: "80%" }] },
  {
    layers: [
      { image: { gradient: "linear", stops: ["#eee", "#fff"], repeat: true }, size: { x: 40 }, clip: "content-box" },
    ],
  },
);
const shadow = oneOf({ y: 2, blur: 4 }, [
  { x: 1, y: 1, spread: -1, color: "#0004" },
  { blur: "0.5em" },
  { blur: 2, inset: true },
]);

/** `id` is `true` where the node is to get an id of its own. An `alt` makes the role "figure". */
const BOX = {
  ...seldom({ keepTogether: oneOf(true, "prefer"), keepWithNext: oneOf(true, "prefer") }, 16),
  ...seldom({ breakBefore: yes, breakAfter: yes }, 50),
  ...seldom({ spaceBefore: spacing, spaceAfter: spacing }, 4),
  ...seldom({ padding: length(5), border, background, radius }, 10),
  ...seldom({
    width: oneOf("80%", "100%", "fit-content", "stretch", "calc(100% - 10pt)"),
    maxWidth: oneOf(200, "30em", "90%"),
    align: oneOf("center", "end", "left"),
    valign: oneOf("middle", "bottom"),
    text: innerStyle,
    id: yes,
    link: oneOf("https://example.com"),
    role: oneOf("section", "article"),
    counter: oneOf("theorem"),
  }),
  ...seldom({ x: length(10), y: length(40), height: oneOf(100, "14em", "70%"), alt: oneOf("Something") }, 70),
  ...seldom(
    {
      minWidth: oneOf(30, "20%"),
      minHeight: oneOf(40, "8em", 400),
      marginLeft: oneOf(6, "auto", "5%"),
      marginRight: oneOf(6, "auto"),
      flexGrow: oneOf(1, 2, 0.5),
      flexShrink: oneOf(0, 3),
      flexBasis: oneOf(0, 60, "30%"),
      alignSelf: oneOf("center", "end", "baseline", "stretch"),
      justifySelf: oneOf("center", "end", "start"),
      colSpan: oneOf(2),
      rowSpan: oneOf(2, 3),
    },
    20,
  ),
  ...seldom({ float: oneOf("left", "right", "start", "end", "top", "bottom") }, 25),
  ...seldom({ clear: oneOf("left", "right", "start", "end", "both") }, 25),
  ...seldom({ display: oneOf("flow-root"), boxDecorationBreak: oneOf("clone") }, 40),
  ...seldom({ maxHeight: oneOf(120, "90%"), aspectRatio: oneOf(3, 8), right: length(10) }, 100),
  ...seldom(
    {
      bottom: length(20),
      position: oneOf("relative", "absolute"),
      overflow: oneOf("visible"),
      gridColumn: oneOf(2, "1 / -1", "span 2"),
      gridRow: oneOf(1, "2 / 4"),
      gridArea: oneOf("1"),
    },
    250,
  ),
  ...seldom({ rotate: oneOf(90, -90, 180, 30, -3), opacity: oneOf(0.6), clip: yes, shadow }, 70),
  // These leave all of a box in its place, so the properties can still find its words.
  ...seldom(
    {
      zIndex: oneOf(0, 2),
      outline: oneOf({ width: 0.5, offset: 1, color: "#0003" }),
      transform: oneOf({ rotate: 0, scale: 1 }),
      clipPath: fc.constant([
        { x: -2000, y: -2000 },
        { x: 9000, y: -2000 },
        { x: -2000, y: 9000 },
      ]),
    },
    150,
  ),
  ...seldom({ diagnostics: fc.constant([{ level: "info", type: "generated", message: "A note.", path: "" }]) }, 300),
};

const { text: _text, align: _align, ...BOX_OF_TEXT } = BOX;

export const TEXT_STYLE = {
  widows: rarely(count(1, 3), 2),
  orphans: rarely(count(1, 3), 2),
  size: rarely(count(5, 12)),
  align: rarely(oneOf("right", "center", "justify")),
  ...seldom({
    font: oneOf("monospace"),
    weight: oneOf("bold"),
    style: oneOf("italic"),
    color: oneOf("#036"),
    lineHeight: oneOf(1.3, 2, "normal"),
    lang: oneOf("de", "en"),
    features: oneOf(["tnum"]),
    letterSpacing: oneOf(0.2, "0.05em"),
    underline: yes,
    strike: yes,
    overline: yes,
    wordSpacing: oneOf(1, "0.2em"),
    textWrap: oneOf("wrap", "balance"),
    overflowWrap: oneOf("break-word", "anywhere"),
    tabSize: oneOf(2),
    // The other values of these two leave text out.
    textOverflow: oneOf("visible"),
    lineClamp: oneOf("none", 10_000),
    strut: fc.boolean(),
    // With "css", content may overlap and overflow. test/web/nothing-lost.property.test.ts generates that.
    conventions: oneOf("default"),
    alignLast: oneOf("right", "justify"),
    highlight: oneOf("#ff9"),
    direction: oneOf("ltr", "rtl"),
    hyphenate: yes,
    lineBreaking: oneOf("optimal", "greedy"),
    wordBreak: fc.constantFrom("normal", "keep-all", "break-all"),
    indent: length(9),
  }),
  ...seldom(
    {
      textShadow: oneOf({ x: 1, y: 1 }, []),
      smallCaps: yes,
      baseline: oneOf("sub"),
      shrinkTo: oneOf({ lines: 4 }, { height: "9em" }),
    },
    100,
  ),
};

const PARAGRAPH_ONLY = [
  "widows",
  "orphans",
  "align",
  "alignLast",
  "textOverflow",
  "lineClamp",
  "strut",
  "conventions",
  "indent",
  "lineBreaking",
  "shrinkTo",
];
const SPAN_STYLE = Object.fromEntries(Object.entries(TEXT_STYLE).filter(([name]) => !PARAGRAPH_ONLY.includes(name)));

const PICTURE = { ...BOX, width: rarely(oneOf("50%", 20, "3em"), 1), height: rarely(oneOf(30, "2em"), 1) };
const SHAPE = { ...PICTURE, stroke: rarely(length(2)), fill: rarely(oneOf("#ccc")) };

const contentAlignment = oneOf("center", "end", "space-between", "space-evenly");
const ITEM_CONTAINER = {
  ...BOX,
  ...seldom({ gap: length(8), alignItems: oneOf("start", "center", "end", "baseline") }, 1),
  ...seldom({
    rowGap: length(12),
    columnGap: length(6),
    justifyContent: contentAlignment,
    alignContent: contentAlignment,
  }),
};

/** Where a value is `true` and the option is no boolean, `build` in generated.ts makes the real value. */
export const OPTIONS = {
  text: { ...BOX_OF_TEXT, ...TEXT_STYLE },
  span: {
    ...SPAN_STYLE,
    ...seldom({ background: oneOf("#dfd"), padding: length(4), border: length(1), radius: length(6) }, 1),
    ...seldom({
      marginLeft: length(3),
      marginRight: length(3),
      verticalAlign: oneOf("top", "middle", "bottom", 2),
      offset: oneOf({ x: 0.1, y: 0 }),
    }),
  },
  heading: {
    ...BOX_OF_TEXT,
    ...TEXT_STYLE,
    numbered: fc.boolean(),
    numbering: rarely(oneOf("1.", ["1.", "1.1"])),
    toc: rarely(oneOf(false)),
  },
  block: {
    ...BOX,
    ...BREAK_RULES,
    ...seldom({ padding: length(5), border: length(2), background: oneOf("#eee"), gap: length(12) }, 3),
    width: rarely(oneOf("80%", "100%")),
  },
  list: {
    ...BOX,
    ordered: rarely(fc.boolean(), 1),
    numbering: rarely(oneOf("upper-roman", "(a)", ["1.", "1.1", "(a)"])),
    ...seldom({ gap: length(9), indent: length(15), markerGap: length(6) }, 5),
    ...seldom({ start: count(0, 99), marker: oneOf("-"), markerStyle: oneOf({ size: 12 }) }, 10),
  },
  termList: { ...BOX, ...seldom({ gap: length(9), indent: length(15) }, 5) },
  blockquote: { ...BOX, attribution: yes },
  figure: {
    ...BOX,
    caption: yes,
    captionSide: oneOf("top", "bottom"),
    ...seldom({ label: oneOf("Figure"), numbered: oneOf(false), captionStyle: innerStyle }, 10),
  },
  row: { ...BOX, gap: length(6), valign: rarely(oneOf("top", "middle", "bottom")), columns: rarely(yes) },
  columns: {
    ...BOX,
    count: count(1, 3),
    columnWidth: rarely(oneOf(100, "12em")),
    gap: length(6),
    balance: rarely(oneOf(false)),
    rule: rarely(oneOf(0.5, "0.1em")),
  },
  flex: {
    ...ITEM_CONTAINER,
    direction: oneOf("row", "row", "column", "row-reverse", "column-reverse"),
    wrap: oneOf(false, true, true, "reverse"),
  },
  grid: {
    ...ITEM_CONTAINER,
    columns: oneOf(1, 2, 3, "auto 1fr", "repeat(auto-fill, minmax(90pt, 1fr))", [{ fixed: "30%" }, { share: 1 }]),
    ...seldom({ rows: oneOf(2, "30pt auto"), autoRows: oneOf(20, "minmax(30pt, auto)", "1fr") }, 6),
    ...seldom({ autoColumns: oneOf("1fr"), autoFlow: oneOf("column", "row dense"), areas: oneOf(["a a", "b c"]) }, 8),
    justifyItems: rarely(oneOf("start", "center")),
  },
  toc: { ...BOX, depth: rarely(count(1, 3)), title: rarely(oneOf("1.")) },
  divider: {
    ...BOX,
    border: undefined,
    color: rarely(oneOf("#999")),
    thickness: rarely(oneOf(2, "0.2em")),
    style: rarely(lineStyle),
  },
  rect: SHAPE,
  image: {
    ...PICTURE,
    ...seldom(
      {
        fit: oneOf("cover", "fill", "scale-down"),
        objectPosition: oneOf({ x: "100%" }),
        shrink: yes,
        maxDpi: oneOf(36, false),
      },
      5,
    ),
  },
  svg: {
    ...PICTURE,
    ...seldom(
      {
        fit: oneOf("cover", "fill", "scale-down"),
        objectPosition: oneOf({ x: "100%" }),
        shrink: yes,
        color: oneOf("#036"),
        unsupported: oneOf("skip"),
      },
      5,
    ),
  },
  table: {
    ...BOX,
    padding: length(2),
    border: oneOf(0, 0.5, "0.1em", undefined, { width: 0.5, style: "dotted" }),
    stripe: rarely(yes),
    header: fc.boolean(),
    footer: fc.boolean(),
    continued: rarely(yes),
    carry: rarely(yes, 10),
    ...seldom({ minRowHeight: length(20), borderSpacing: oneOf(2, { horizontal: "0.5em" }) }, 8),
    tooWide: rarely(oneOf("shrink", "split", "shrink-then-split", "error"), 2),
    keyColumns: rarely(oneOf(0)),
    tableLayout: rarely(oneOf("auto", "fixed"), 6),
    repeatFooter: rarely(yes, 6),
    columns: rarely(
      oneOf(
        [{ auto: true, min: "4em" }, { share: 1 }],
        [{ fixed: "40%" }, { share: 1, padding: 1 }],
        [
          { share: 1, align: "decimal" },
          { auto: true, wrap: false },
        ],
        [{ fixed: "60%" }, { fixed: "70%" }],
      ),
      3,
    ),
  },
  tableRow: {
    keepWithNext: rarely(oneOf(true, true, "prefer"), 8),
    breakBefore: rarely(yes, 25),
    ...seldom(
      {
        keepTogether: oneOf("prefer", false),
        background: oneOf("#eef"),
        text: innerStyle,
        data: count(0, 9),
        minHeight: length(30),
      },
      15,
    ),
  },
  cell: {
    rowSpan: rarely(count(2, 6), 8),
    colSpan: rarely(oneOf(2), 8),
    valign: rarely(oneOf("middle", "bottom", "baseline")),
    ...seldom({
      width: oneOf(30, "40%"),
      scope: oneOf("row"),
      wrap: fc.boolean(),
      rotate: oneOf(90, -90),
      align: oneOf("end"),
      background: oneOf("#fee"),
      padding: length(3),
      border: length(1),
      text: innerStyle,
    }),
  },
};

/** The options of one call of a builder. */
export const optionsOf = (options) =>
  fc.record(Object.fromEntries(Object.entries(options).filter(([, arbitrary]) => arbitrary !== undefined)));
