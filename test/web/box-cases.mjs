// Small web pages, each about one rule of block layout or of breaking across pages. A page is 400 by 300 pixels.
//
// `{3}` stands for three lines of one word, and `{~30}` for thirty words that wrap. Each `#` in a style gives a box a colour.

const STYLE = `@page{size:400px 300px;margin:0} html{font:16px/20px "Liberation Sans"} body{margin:0} p{margin:0}`;

export function pageOfCase(body) {
  let [words, boxes] = [0, 0];
  const filled = body
    .replace(/\{(~?)(\d+)\}/g, (_, wraps, count) =>
      Array.from({ length: count }, () => `w${++words}`).join(wraps ? " " : "<br>"),
    )
    .replace(/#(?=[;"}])/g, () => `background:rgb(${(++boxes * 37) % 256},102,${boxes})`);
  const doctype = body.startsWith("<!--quirks-->") ? "" : "<!doctype html>";
  return `${doctype}<html><head><style>${STYLE}</style></head><body>${filled}</body></html>`;
}

const d = (style, content = "") => `<div style="${style}">${content}</div>`;
const css = (rules) => `<style>${rules}</style>`;
const PICTURE = (style) =>
  `<img alt="" src="data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='40' height='20'/%3E" style="display:block;#;${style}">`;
const CLEARFIX = css('.row:before,.row:after{content:" ";display:table}.row:after{clear:both}');

export const SIZES = {
  "percentages of a height in a line": d(
    "height:100px",
    d("display:inline-block;height:50%;width:20px;#") + PICTURE("display:inline;height:80%"),
  ),
  "a percentage of an automatic height": d("padding:5px;#", d("height:50%;#", "{1}")),
  "a percentage of a stated height": d("height:200px;padding:10px;#", d("height:50%;#", d("min-height:50%;#", "{1}"))),
  "a percentage of the page": css("html,body{height:100%}") + d("height:50%;#", "{1}"),
  "a percentage of a minimum height": d("min-height:200px;#", d("height:50%;#", "{1}")),
  "a percentage of the page, with no doctype": `<!--quirks-->${d("", d("height:50%;#", "{1}"))}`,
  "cards as tall as their stretched items": d(
    "display:flex",
    d("flex:1", d("height:100%;#", "{1}")) + d("flex:1", d("height:100%;#", "{4}")),
  ),
  "cards as tall as their grid's row": d(
    "display:grid;grid-template-columns:1fr 1fr",
    d("", d("height:100%;#", "{1}")) + d("#", "{4}"),
  ),
  "widths from content": ["min-content", "max-content", "fit-content", "-webkit-fill-available"]
    .map((width) => d(`width:${width};margin:0 auto;padding:5px;#`, "{~3}"))
    .join(""),
  "limits from content":
    d("width:0;min-width:max-content;#", "{~3}") +
    d("max-width:min-content;#", "{~3}") +
    d("display:flex", d("width:max-content;#", "{~3}") + d("flex:1;min-width:fit-content;#", "{~5}")),
  "a width of zero": d("width:0;padding:5px;#", "{~3}") + d("width:10px;padding:0 30px;box-sizing:border-box;#", "{1}"),
  "margins that leave no room": d(
    "width:200px;#",
    d("width:150px;margin:0 100px 0 80px;#", "{1}") +
      d("margin:0 150px;padding:4px;#", "{1}") +
      d("width:300px;margin:auto;#", "{1}"),
  ),
  calculations: d(
    "width:calc(100% - 3em);margin-left:min(10%,20px);padding:clamp(2px,2%,30px);height:max(50px,2em);#",
    "{1}",
  ),
  "padding in percent round a height": d("height:50px;padding:5%;#", "{1}") + d("height:0;padding-bottom:25%;#"),
  "aspect ratios":
    d("width:100px;aspect-ratio:2;#", "{1}") +
    d("height:40px;aspect-ratio:3;#") +
    d("width:60px;aspect-ratio:3;#", "{3}"),
  "pictures within limits":
    PICTURE("width:100%;height:auto;max-width:100px") +
    PICTURE("height:60px;width:auto;margin:auto") +
    PICTURE("width:100px;height:auto;max-height:20px;padding:3px"),
  "content that overflows a height":
    d("height:30px;#", "{3}") + d("margin-left:100px;max-height:30px;#", "{2}") + d("margin-left:200px", "{1}"),
};

export const MARGINS = {
  "through a background": d("margin:10px;#", d("margin:30px;#", "{1}")) + d("margin:20px", "{1}"),
  "through empty blocks":
    d("margin-bottom:10px", "{1}") + d("margin:30px 0 15px;#", d("margin:40px")) + d("margin:20px", "{1}"),
  "of both signs":
    d("margin-bottom:30px", "{1}") + d("margin-top:-10px", d("margin-top:25px", d("margin-top:-5px;#", "{1}"))),
  "of both signs, at the bottom":
    d("margin-bottom:25px", d("margin-bottom:-10px", d("margin-bottom:30px", "{1}"))) + d("margin-top:28px", "{1}"),
  "inside formatting roots": [
    "overflow:hidden",
    "display:flow-root",
    "display:flex;flex-direction:column",
    "padding:1px",
  ]
    .map((root) => d(`${root};#`, d("margin:10px", "{1}")))
    .join(""),
  "inside a height or a minimum": `${d("height:50px;#", d("margin:10px 0 60px", "{1}")) + d("min-height:50px;#", d("margin:10px 0 20px", "{1}")) + d("min-height:10px;#", d("margin:10px 0 20px", "{1}"))}{1}`,
  "of the body and the root": css("html{margin:5px}body{margin:8px}") + d("margin:20px;#", "{1}"),
  "round a clearfix": `${CLEARFIX}<div class=row style="margin:10px;#">${d("margin:20px", "{1}")}</div>{1}`,
  "above a float": d("#", d("float:left;width:50px;margin-top:5px;#", "{1}") + d("margin-top:30px", "{2}")),
  "of a box that clears":
    d("float:left;height:50px;width:50px;#") +
    d("clear:both;margin-top:20px;#", "{1}") +
    d("float:left;height:10px;width:50px;#") +
    d("clear:both;margin-top:40px;#", "{1}"),
  "of an empty box that clears":
    d("#", d("float:left;height:50px;width:50px;#") + d("clear:both;margin:10px 0 30px")) + d("margin-top:5px", "{1}"),
  "of the body and of cells, with no doctype":
    "<!--quirks--><style>body{margin:8px}p{margin:revert}</style><h3>{1}</h3><table style='font:inherit'><tr><td><p>{1}</p><p>{1}</p></table>{1}",
};

export const FLOATS = {
  "a margin that clears a float": `${d("#", d("float:left;width:20px;height:30px") + d("margin:14px", "{1}") + d("clear:both"))}{1}`,
  "columns in a row with a clearfix": `${CLEARFIX}${d("padding:0 15px", `<div class=row style="margin:0 -15px;#">${["33.33333333%", "66.66666667%", "50%"].map((width, at) => d(`float:left;box-sizing:border-box;padding:0 15px;min-height:1px;width:${width};#`, `{${at + 1}}`)).join("")}</div>`)}{1}`,
  "a background under a float": d("float:right;width:100px;height:70px;#") + d("padding:5px;#", "{~30}"),
  "a float that leaves its parent":
    d("padding:5px;#", `${d("float:left;width:100px;height:70px;#")}{1}`) + d("#", "{~30}"),
  "formatting roots beside a float":
    d("float:left;width:100px;height:90px;#") +
    d("overflow:hidden;margin-left:20px;#", "{1}") +
    d("display:flex;width:50%;#", "{1}") +
    d("display:flow-root;width:100%;#", "{1}"),
  "floats as wide as their content":
    d("float:left;#", d("float:left;margin:5px;#", "{~2}") + d("float:right;#", "{~2}")) +
    d("float:right;#", d("width:50%", "{~3}")),
  "a float in a list": `<ul style="list-style:none"><li style="#">${d("float:left;width:50px;#", "{3}")}{1}<li>{1}</ul>`,
};

export const PAGES = {
  "a float that waits for the next page": `{12}${d("#", d("float:left;width:50px;height:100px;break-inside:avoid;#") + d("", "{6}"))}{1}`,
  "an inline block that is taller than a page": `{2}${d("display:inline-block;width:100%;#", "{40}")}{1}`,
  "three lines with room for two": `{13}${d("#", "{3}")}`,
  "a line of a flex whose margin has no room": `{3}${d("display:flex;#", d("margin-bottom:30px;#", "{11}"))}{1}`,
  "an item at the end of a tall column": `{3}${d("display:flex;flex-direction:column;justify-content:end;height:300px;#", d("#", "{2}"))}{1}`,
  "a tall box": `${d("height:700px;border:5px solid;#", "{2}")}{1}`,
  "a minimum height": d("min-height:400px;#", "{2}") + d("min-height:100px;#", "{20}"),
  "a maximum height": d("max-height:400px;width:100px;#", "{40}") + d("margin-left:200px", "{2}"),
  "a root as tall as the page, with more content": css("html,body{height:100%}") + d("#", "{40}"),
  "forced breaks in a root as tall as the page":
    css("html,body{height:100%}") +
    d("break-after:page", "{2}") +
    d("margin-top:20px;break-after:page", "{2}") +
    d("", "{2}"),
  "sheets as tall as the page": d("height:300px;#", "{1}").repeat(3),
  "sheets with breaks after them": d("height:300px;overflow:hidden;break-after:page;#", "{1}").repeat(3),
  "sheets in millimetres":
    css("@page{size:A5}") +
    d("height:210mm;display:flex;flex-direction:column;justify-content:space-between;#", d("", "{1}").repeat(2)).repeat(
      2,
    ),
  "sliced edges": `${d("margin:10px;padding:20px;border:4px solid;#", "{30}")}{1}`,
  "cloned edges": `${d("margin:10px;padding:20px;border:4px solid;box-decoration-break:clone;#", "{30}")}{1}`,
  "padding with no room": `${d("padding-bottom:30px;#", "{14}")}{1}`,
  "padding with no room under one line": `{13}${d("padding-bottom:30px;#", "{1}")}{1}`,
  "padding with no room above": `{13}${d("padding-top:30px;#", "{3}")}`,
  "margins at a break": `{14}${d("margin-top:30px;#", d("margin-top:40px", "{2}"))}`,
  "margins at a forced break":
    d("margin-bottom:50px", "{1}") + d("margin-top:10px;#", d("break-before:page;margin-top:30px", "{2}")),
  "a break before the first box": d("break-before:page", "{1}"),
  "a break after an empty box": d("") + d("break-before:page", "{1}"),
  "a break after a positioned box": d("position:absolute;left:100px", "{1}") + d("break-before:page", "{1}"),
  "a break after a float": d("float:right", "{1}") + d("break-before:page", "{1}"),
  "empty boxes that break": `{1}${d("break-after:page")}{1}${d("break-before:page")}{1}${d("break-after:page")}${d("break-before:page", "{1}")}`,
  "an empty box after the last break": d("break-after:page", "{1}") + d(""),
  "a clearfix after the last break": `${CLEARFIX}<div class=row>${d("break-after:page", "{1}")}</div>`,
  "a last box that breaks before it": `{1}${d("break-before:page")}`,
  "padding after the last break": d("padding:10px;#", d("break-after:page", "{1}")),
  "a last margin": d("margin-bottom:100px", "{14}"),
  "a last margin inside padding": d("padding-bottom:5px;#", d("margin-bottom:100px", "{13}")),
  "an empty box after a last margin": d("margin-bottom:100px", "{14}") + d(""),
  "a clearfix after a last margin": `${CLEARFIX}<div class=row>${d("margin-bottom:100px", "{14}")}</div>`,
  "a body with margins round a full page": css("body{margin:8px}") + d("height:100vh;#", "{1}"),
  "a box that avoids breaks": `{10}${d("break-inside:avoid;#", "{8}")}`,
  "a box that cannot avoid breaks": `{3}${d("break-inside:avoid;#", "{20}")}`,
  "avoiding a break after": `{12}${d("break-after:avoid", "{2}")}${d("", "{4}")}`,
  "avoiding a break after a long box": d("break-after:avoid", "{15}") + d("", "{4}"),
  "avoiding a break before": `{12}${d("", "{2}")}${d("break-before:avoid", "{4}")}`,
  "floats that split": `${CLEARFIX}<div class=row style="#">${d("float:left;width:30%;#", "{5}")}${d("float:left;width:30%;#", "{20}")}${d("float:left;width:30%;#", "{35}")}</div>{1}`,
  "text beside a float that splits": d("", d("float:left;width:100px;#", "{20}")) + d("", "{25}"),
  "a forced break in a float":
    d("float:left;width:100%", d("break-after:page", "{2}") + d("", "{2}")) + d("clear:both", "{1}"),
  "a line of a flex that splits": `{10}${d("display:flex;#", d("flex:1;#", "{3}") + d("flex:1;padding:5px;#", "{10}"))}{1}`,
  "a line of a flex that moves": `{10}${d("display:flex;#", d("flex:1;#", "{3}") + d("flex:1;break-inside:avoid;#", "{7}"))}{1}`,
  "lines of a flex with gaps": `${d("display:flex;flex-wrap:wrap;gap:30px;#", d("width:40%;margin-top:7px;padding:4px;break-inside:avoid;#", "{4}").repeat(7))}{1}`,
  "a column with a footer": d(
    "display:flex;flex-direction:column;min-height:100vh;#",
    d("flex:1;#", "{20}") + d("margin-top:10px;#", "{1}"),
  ),
  "a column of items with margins": d(
    "display:flex;flex-direction:column;gap:10px;#",
    d("margin:15px;break-inside:avoid;#", "{4}").repeat(5),
  ),
  "a centred item under a margin":
    css("body{margin:8px}") + d("display:flex;align-items:center;min-height:100vh;#", d("#", "{3}")),
  "forced breaks in a column": d(
    "display:flex;flex-direction:column;#",
    d("break-after:page;#", "{2}") + d("#", d("", "{1}") + d("break-before:page", "{1}")) + d("#", "{1}"),
  ),
  "rows of a grid": `${d("display:grid;grid-template-columns:1fr 1fr;gap:10px;#", (d("#", "{6}") + d("padding:3px;#", "{2}")).repeat(4))}{1}`,
  "a flex as tall as the page, with more content":
    css("html,body{height:100%}body{display:flex}") + d("width:100px;#", "{2}") + d("flex:1;#", "{25}"),
};

export const ITEMS = {
  "order and contents": d(
    "display:flex",
    `${d("order:2;#", "{1}") + d("display:contents", d("#", "{1}") + d("order:-1;#", "{1}"))}{1}`,
  ),
  "text round an element with no box": d(
    "display:flex;gap:20px",
    `{1} <span style="display:contents">{1}</span> {1}${d("#", "{1}")}`,
  ),
  "the shorthand flex": d(
    "display:flex",
    ["1", "2 1 50px", "none", "auto", "0 0 20%", "30px", "initial", "1 0 content"]
      .map((flex) => d(`flex:${flex};#`, "{1}"))
      .join(""),
  ),
  "an old box":
    d("display:-webkit-box;-webkit-box-pack:justify;-webkit-box-align:center;#", d("#", "{1}") + d("#", "{3}")) +
    d("display:-webkit-box", d("-webkit-box-flex:1;#", "{1}") + d("-webkit-box-ordinal-group:0;#", "{1}")) +
    d("display:-webkit-box;-webkit-box-orient:vertical", d("#", "{1}") + d("#", "{1}")),
  "a flex with old properties too": d(
    "display:-webkit-box;display:flex;-webkit-box-orient:vertical;-webkit-box-pack:end",
    d("-webkit-box-flex:1;#", "{1}") + d("#", "{1}"),
  ),
  "left and right":
    d("display:flex;justify-content:right", d("#", "{1}")) +
    d("display:flex;flex-direction:column;height:60px;justify-content:right", d("#", "{1}")) +
    d("display:flex;flex-direction:row-reverse;justify-content:left", d("#", "{1}")),
  "aligned content in a block":
    d("height:100px;align-content:center;#", "{1}") + d("min-height:100px;align-content:end;#", "{1}"),
  "twelve columns": d(
    "display:grid;grid-template-columns:repeat(12,minmax(0,1fr));gap:8px",
    ["span 4/span 4", "span 8/span 8", "1/-1", "3/span 2", "auto/span 6"]
      .map((lines) => d(`grid-column:${lines};#`, "{1}"))
      .join(""),
  ),
  "calculated tracks":
    d("display:grid;grid-template-columns:calc(50% - 40px) minmax(min(100%,3em),1fr) 10vw", d("#", "{1}").repeat(3)) +
    d("display:grid;grid-template-columns:repeat(auto-fit,minmax(min(120px,100%),1fr))", d("#", "{1}").repeat(4)),
  "named areas and lines": d(
    "display:grid;grid-template:[top] 'Head Head' 40px [mid] 'side main' auto / [a] 100px [b] 1fr [c]",
    d("grid-area:main;#", "{1}") + d("grid-area:Head;#", "{1}") + d("grid-column:a/b;grid-row:mid;#", "{1}"),
  ),
  "unknown and invalid lines": d(
    "display:grid;grid-template-columns:100px 100px",
    d("grid-area:nowhere;#", "{1}") + d("grid-column:2;grid-column:0;#", "{1}") + d("grid-column:span 2;#", "{1}"),
  ),
  "areas with no sizes": d("display:grid;grid-template-areas:'a b'", d("grid-area:b;#", "{1}")),
  "the shorthand grid": d(
    "display:grid;grid:repeat(2,30px)/auto-flow 80px;place-items:center end",
    d("#", "{1}").repeat(5),
  ),
  "pictures as items":
    d("display:flex;height:60px", PICTURE("height:auto") + PICTURE("width:80px;height:auto;align-self:center")) +
    d("display:flex;flex-direction:column;width:100px", PICTURE("width:auto;height:auto")),
};

export const COLUMNS = {
  "a count": `${d("column-count:3;column-gap:20px;#", "{10}")}{1}`,
  "a width": d("column-width:110px;#", "{10}") + d("columns:150px 4;#", "{6}"),
  "margins in columns": `${d("columns:2;#", d("margin:10px 0;break-inside:avoid;#", "{2}").repeat(5))}{1}`,
  "filled in turn": d("columns:3;column-fill:auto;height:100px;#", "{8}") + d("columns:2;height:100px;#", "{4}"),
  "a box across the columns": d("columns:2;#", d("", "{4}") + d("column-span:all;margin:10px;#", "{1}") + d("", "{6}")),
  "breaks between columns": d(
    "columns:3;#",
    d("", "{1}") + d("break-before:column", "{3}") + d("break-after:column", "{1}") + d("", "{2}"),
  ),
  "columns over pages": `{3}${d("columns:2;#", "{40}")}{1}`,
  "a box that splits between columns": `${d("columns:2", d("padding:5px;#", "{9}"))}{1}`,
};
