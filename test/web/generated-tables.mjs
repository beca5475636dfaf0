// Makes tables from a seed, as HTML. Every word is different, so it can be found again in a PDF.

export const PAGE_STYLE = `<style>
@page { size: 800px 600px; margin: 0 }
body { margin: 0; font: 14px/20px "Liberation Sans" }
section { break-after: page; display: flow-root }
</style>`;

class TableWriter {
  words = 0;

  constructor(seed) {
    this.seed = seed;
    this.state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  /** A whole number from `low` to `high`. */
  from(low, high) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return low + ((this.state >>> 0) % (high - low + 1));
  }

  oneOf(...choices) {
    return choices[this.from(0, choices.length - 1)];
  }

  /** The text one time in `odds`. */
  seldom(odds, text) {
    return this.from(1, odds) === 1 ? text : "";
  }

  repeat(count, make) {
    return Array.from({ length: count }, make).join("");
  }

  text(most) {
    return this.repeat(this.from(1, most), () => `${"m".repeat(this.from(1, 2))}${this.seed}x${this.words++} `);
  }

  border() {
    const style = this.oneOf("solid", "solid", "solid", "dashed", "hidden");
    return `border${this.oneOf("", "", "-left", "-bottom")}:${this.from(1, 8)}px ${style} #999;`;
  }

  width() {
    return this.oneOf(`width:${this.from(1, 150)}px;`, `width:${this.from(1, 60)}%;`);
  }

  cell(spans, depth, mostWords) {
    const style = [
      this.seldom(6, this.width()),
      this.seldom(20, `min-width:${this.from(20, 120)}px;`),
      this.seldom(20, "box-sizing:border-box;"),
      this.seldom(10, `height:${this.from(10, 70)}px;`),
      this.seldom(3, `padding:${this.from(0, 9)}px ${this.from(0, 9)}px;`),
      this.seldom(4, this.border()),
      this.seldom(3, `vertical-align:${this.oneOf("top", "bottom", "baseline", "baseline")};`),
      this.seldom(5, "text-align:right;"),
    ];
    const isNested = depth > 0 && this.from(1, 12) === 1;
    const content = isNested ? this.table(2, 2, depth - 1, 2) : this.from(1, 12) === 1 ? "" : this.text(mostWords);
    return `<td${spans} style="${style.join("")}">${content}</td>`;
  }

  /** A browser lets a `colspan` run into a cell from above, so a group has only one kind of span. */
  rows(count, columns, depth, mostWords) {
    const span = this.oneOf("colspan", "rowspan");
    let rowSpans = 0;
    return this.repeat(count, () => {
      const style = this.seldom(8, this.border()) + this.seldom(10, `height:${this.from(10, 70)}px;`);
      const cells = this.repeat(this.from(Math.max(1, columns - 1), columns), () => {
        const spans = span === "colspan" || rowSpans < 2 ? this.seldom(7, ` ${span}=${this.from(2, 3)}`) : "";
        if (spans) rowSpans++;
        return this.cell(spans, depth, mostWords);
      });
      return `<tr style="${style}">${cells}</tr>`;
    });
  }

  table(rows, mostColumns, depth, mostWords) {
    const columns = this.from(1, mostColumns);
    const style = [
      this.oneOf("", "", "width:100%;", `width:${this.from(20, 90)}%;`, `width:${this.from(50, depth ? 600 : 150)}px;`),
      this.oneOf("", "border-collapse:collapse;", `border-spacing:${this.from(0, 8)}px ${this.from(0, 8)}px;`),
      this.seldom(3, this.border()),
      this.seldom(6, `padding:${this.from(1, 9)}px;`),
      this.seldom(6, "margin:0 auto;"),
      this.seldom(10, `max-width:${this.from(100, 500)}px;`),
      this.seldom(10, `min-width:${this.from(100, depth ? 500 : 150)}px;`),
      this.seldom(8, `height:${this.from(50, depth ? 300 : 100)}px;`),
      depth > 0 ? this.seldom(8, "table-layout:fixed;width:100%;") + this.seldom(10, "direction:rtl;") : "",
    ];
    const parts = [
      this.seldom(8, `<caption style="caption-side:${this.oneOf("top", "bottom")}">${this.text(4)}</caption>`),
      this.seldom(
        6,
        this.repeat(columns, () => `<col style="${this.seldom(2, this.width())}${this.seldom(4, this.border())}">`),
      ),
      this.seldom(3, `<thead>${this.rows(1, columns, 0, 1)}</thead>`),
      this.seldom(5, `<tfoot>${this.rows(1, columns, 0, 1)}</tfoot>`),
      `<tbody>${this.rows(rows, columns, depth, mostWords)}</tbody>`,
    ];
    return `<table style="${style.join("")}">${parts.join("")}</table>`;
  }
}

/** A table that one page holds, and a word after it. */
export function shortTable(seed) {
  const writer = new TableWriter(seed);
  return `<section>${writer.table(writer.from(1, 3), 3, 1, 3)}${writer.text(1)}</section>`;
}

/** A table that starts low on a page, and goes on over the next. */
export function longTable(seed) {
  const writer = new TableWriter(seed);
  const gap = `<div style="height:${writer.from(300, 560)}px">${writer.text(1)}</div>`;
  return `<section>${gap}${writer.table(writer.from(3, 9), 3, 1, 16)}${writer.text(1)}</section>`;
}
