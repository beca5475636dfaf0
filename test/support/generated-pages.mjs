// Makes a web page from a seed: blocks, floats, flex, grid, columns, positioned boxes, tables, lists and inline content.
//
// Every word is unique and every box that is painted has its own colour, so that prints.mjs can compare two prints of it.

/** An element is `{ name, styles, children }`. A child that is a number stands for that many words. */
const element = (name, styles, children = []) => ({ name, styles: styles.flat().filter(Boolean), children });

class PageGenerator {
  constructor(seed, kinds) {
    this.state = Math.imul(seed + 1, 0x9e37_79b1);
    this.kinds = kinds;
  }

  /** Mulberry32. */
  random() {
    this.state = (this.state + 0x6d2b_79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  between(low, high) {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  pick(...choices) {
    return choices[this.between(0, choices.length - 1)];
  }

  maybe(chance, ...choices) {
    return this.random() < chance ? this.pick(...choices) : "";
  }

  several(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  pixels(low, high) {
    return `${this.between(low, high)}px`;
  }

  looks() {
    return [
      this.maybe(0.6, "painted"),
      this.maybe(
        0.35,
        `padding:${this.pixels(1, 12)}`,
        `padding:${this.pixels(0, 16)} ${this.pixels(0, 12)}`,
        "padding:0 2%",
      ),
      this.maybe(0.15, `border:${this.pixels(1, 3)} solid #000`, "border-bottom:1px solid #000"),
      this.maybe(0.3, "box-sizing:border-box"),
    ];
  }

  margins() {
    return [
      this.maybe(0.35, `margin-top:${this.pixels(0, 30)}`),
      this.maybe(0.35, `margin-bottom:${this.pixels(0, 30)}`),
      this.maybe(0.1, `margin-left:${this.pixels(0, 24)}`, "margin-right:5%"),
    ];
  }

  breaks() {
    return [this.maybe(0.1, "break-inside:avoid"), this.maybe(0.04, "break-after:avoid")];
  }

  inline() {
    return this.pick(
      () => element("b", [], [this.between(1, 3)]),
      () => element("span", [`font-size:${this.pixels(10, 22)}`], [this.between(1, 3)]),
      () =>
        element(
          "span",
          ["display:inline-block", this.looks(), this.maybe(0.3, "vertical-align:top")],
          [this.between(1, 2)],
        ),
      () => element("br", []),
    )();
  }

  paragraph() {
    const rest = this.kinds.includes("inline") && this.random() < 0.3 ? [this.inline(), this.between(1, 8)] : [];
    const styles = [this.maybe(0.15, "text-align:right", "text-align:center"), this.maybe(0.2, "margin:0", "painted")];
    return element("p", styles, [this.between(1, this.pick(6, 20, 50)), ...rest]);
  }

  content(depth) {
    return this.several(1, depth > 0 ? 3 : 2, () => this.node(depth));
  }

  block(depth) {
    const sizes = [
      this.maybe(
        0.2,
        `width:${this.between(70, 100)}%`,
        "width:calc(100% - 30px)",
        "width:fit-content",
        "max-width:380px",
      ),
      this.maybe(0.1, "margin-inline:auto"),
      this.maybe(0.12, `min-height:${this.pixels(20, 300)}`, "height:50%"),
      this.maybe(0.1, "display:flow-root", "overflow:hidden"),
      this.maybe(0.03, `margin-top:-${this.pixels(1, 6)}`),
    ];
    return element("div", [this.looks(), this.margins(), sizes, this.breaks()], this.content(depth - 1));
  }

  empty() {
    return element("div", [this.looks(), this.margins(), this.maybe(0.5, `height:${this.pixels(1, 150)}`)]);
  }

  floats(depth) {
    const floats = this.several(1, 3, () => {
      const width = this.pick(`width:${this.between(25, 45)}%`, "width:33.333%", `width:${this.pixels(90, 160)}`);
      const styles = [`float:${this.pick("left", "left", "right")}`, width, this.looks(), this.margins()];
      return element("div", styles, this.content(depth - 2));
    });
    const beside = this.several(0, 2, () => this.node(0));
    return this.random() < 0.5
      ? element("div", ["display:flow-root", this.looks()], [...floats, ...beside])
      : element("div", [this.looks(), this.margins()], [...floats, ...beside, element("div", ["clear:both"])]);
  }

  item(depth, styles) {
    const own = [
      styles,
      this.looks(),
      this.maybe(0.2, `margin:${this.pixels(0, 10)}`),
      this.maybe(0.15, "break-inside:avoid"),
    ];
    return element("div", [...own, this.maybe(0.1, "align-self:end", "align-self:center")], this.content(depth - 2));
  }

  flex(depth) {
    const isColumn = this.random() < 0.3;
    const wraps = !isColumn && this.random() < 0.3;
    const styles = [
      [
        "display:flex",
        isColumn && "flex-direction:column",
        wraps && "flex-wrap:wrap",
        this.maybe(0.5, `gap:${this.pixels(2, 20)}`),
      ],
      this.maybe(0.3, "justify-content:space-between", "justify-content:center", "justify-content:flex-end"),
      this.maybe(0.3, "align-items:flex-start", "align-items:center", "align-items:baseline"),
    ];
    const size = () =>
      wraps ? `width:${this.between(25, 48)}%` : this.maybe(0.7, "flex:1", "flex:auto", "flex:2", "width:30%");
    const items = this.several(1, wraps ? 6 : 3, () => this.item(depth, size()));
    return element("div", [...styles, this.looks(), this.margins()], items);
  }

  grid(depth) {
    const columns = this.pick(
      "1fr 1fr",
      "repeat(3,minmax(0,1fr))",
      "120px 1fr",
      "auto 1fr",
      "repeat(auto-fill,minmax(130px,1fr))",
    );
    const styles = ["display:grid", `grid-template-columns:${columns}`, this.maybe(0.6, `gap:${this.pixels(2, 20)}`)];
    const items = this.several(2, 6, () => this.item(depth, this.maybe(0.15, "grid-column:1/-1", "grid-row:span 2")));
    return element("div", [styles, this.looks(), this.margins()], items);
  }

  columns() {
    const styles = [
      `column-count:${this.between(2, 3)}`,
      this.maybe(0.5, `column-gap:${this.pixels(4, 30)}`),
      this.looks(),
    ];
    return element(
      "div",
      [...styles, this.margins()],
      this.several(1, 4, () => element("p", [], [this.between(5, 50)])),
    );
  }

  positioned(depth) {
    const offsets = [this.pick("top", "bottom"), this.pick("left", "right")].map(
      (side) => `${side}:${this.pixels(0, 6)}`,
    );
    const badge = element("div", ["position:absolute", offsets, "width:20px", "height:8px", "painted"]);
    const styles = ["position:relative", this.maybe(0.3, `left:${this.pixels(-4, 0)}`), this.looks(), this.margins()];
    return element("div", styles, [badge, ...this.content(depth - 1)]);
  }

  table() {
    const count = this.between(2, 3);
    const cellStyles = [
      `padding:${this.pixels(0, 8)}`,
      this.maybe(0.5, "border:1px solid #000"),
      this.maybe(0.5, "vertical-align:top"),
    ];
    const row = (name) =>
      element(
        "tr",
        [],
        this.several(count, count, () => element(name, cellStyles, [this.between(1, this.pick(2, 8))])),
      );
    const styles = [this.maybe(0.6, "width:100%"), this.maybe(0.6, "border-collapse:collapse"), this.margins()];
    return element(
      "table",
      styles,
      this.several(1, 8, (index) => row(index === 0 ? "th" : "td")),
    );
  }

  list() {
    const items = this.several(1, 5, () =>
      element("li", [this.maybe(0.2, "margin-bottom:6px")], [this.between(1, 14)]),
    );
    return element("ul", [this.maybe(0.3, "padding-left:20px")], items);
  }

  node(depth) {
    const kinds = this.kinds.filter(
      (kind) => kind !== "inline" && (depth > 1 || /^(?:list|empty)$/.test(kind) || (depth > 0 && kind === "block")),
    );
    return kinds.length === 0 || this.random() < (depth > 1 ? 0.2 : 0.7)
      ? this.paragraph()
      : this[this.pick(...kinds)](depth);
  }

  body() {
    const sections = this.several(3, 6, (index) => {
      const node = this.node(3);
      return index > 0 && this.random() < 0.08 ? { ...node, styles: [...node.styles, "break-before:page"] } : node;
    });
    return element("body", [this.maybe(0.5, "margin:0"), this.maybe(0.15, "height:100%", "min-height:100%")], sections);
  }
}

export const KINDS = ["block", "empty", "floats", "flex", "grid", "columns", "positioned", "table", "list", "inline"];

export const generateBody = (seed, kinds = KINDS) => new PageGenerator(seed, kinds).body();

const STYLE = `@page{size:640px 560px;margin:20px} html{height:100%;font:14px/20px "Liberation Sans"}`;

export function htmlOf(body) {
  let [wordCount, boxCount] = [0, 0];
  const write = (node) => {
    if (typeof node === "number") return ` ${Array.from({ length: node }, () => `w${++wordCount}`).join(" ")} `;
    if (node.name === "br") return "<br>";
    const paint = () => `background:rgb(${(++boxCount * 37) % 256},102,${128 + (boxCount % 128)})`;
    const style = node.styles.map((each) => (each === "painted" ? paint() : each)).join(";");
    return `<${node.name}${style && ` style="${style}"`}>${node.children.map(write).join("")}</${node.name}>`;
  };
  const html = `<!doctype html><html><head><style>${STYLE}</style></head>${write(body)}</html>`;
  return { html, wordCount };
}

/** Styles that make content overflow, or leave it no good place to break. None of them hides anything. */
const AWKWARD_STYLES = [
  ...["height:0", "height:30px", "height:100%", "height:100vh", "height:900px", "max-height:50px", "max-height:700px"],
  ...["min-height:100vh", "min-height:1200px", "aspect-ratio:1/3", "width:0", "width:min-content", "line-height:300px"],
  ...["margin-top:600px", "margin-bottom:900px", "padding-top:600px", "padding-bottom:600px", "padding:250px 0"],
  ...["break-before:page", "break-after:page", "break-after:column", "break-inside:avoid", "break-before:avoid"],
  ...["break-after:avoid", "orphans:9;widows:9", "box-decoration-break:clone", "align-content:center", "order:-1"],
  ...[
    "float:left",
    "float:right",
    "clear:both",
    "display:inline-block",
    "display:table",
    "display:list-item",
    "display:grid",
  ],
  ...["display:flex", "display:flex;flex-flow:column wrap", "columns:2", "column-span:all", "display:contents"],
];

/** A page in which some elements have awkward styles, and nothing is painted or clipped. */
export function generateAwkwardBody(seed) {
  const generator = new PageGenerator(seed, KINDS);
  const change = (node) => {
    if (typeof node === "number") return node;
    const styles = node.styles.filter((style) => style !== "painted" && style !== "overflow:hidden");
    const added = generator.several(0, 3, () => generator.maybe(0.12, ...AWKWARD_STYLES));
    return element(node.name, [styles, added], node.children.map(change));
  };
  return change(generator.body());
}
