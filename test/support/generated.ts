// Generated documents. A tree is plain data; `build` makes nodes of it, in which every word is different.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as octavo from "octavo";
import { BREAK_RULES, count, OPTIONS, optionsOf, rarely, TEXT_STYLE } from "./generated-options.js";

export const SEED = 20261225;

export const PHOTO = readFileSync("test/support/files/turned.jpg");

const of = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
const withOptions = (type, fields = {}) => of(type, { ...fields, options: optionsOf(OPTIONS[type]) });

/** The nodes that are more than a block, a paragraph or a table. */
function structures(children, title) {
  const parts = (maxLength) => fc.array(children(2), { minLength: 1, maxLength, depthIdentifier: "tree" });
  return fc.oneof(
    withOptions("heading", { title, level: count(1, 3) }),
    withOptions("list", { parts: parts(4) }),
    withOptions("termList", { title, children: children(2) }),
    withOptions("blockquote", { title, children: children(2) }),
    withOptions("figure", { title, children: children(2) }),
    withOptions("row", { parts: parts(3) }),
    withOptions("flex", { children: children(6) }),
    withOptions("grid", { children: children(7) }),
    withOptions("columns", { children: children(5) }),
    fc.oneof(
      ...["pageBreak", "columnBreak"].map((type) => of(type, {})),
      ...["divider", "toc", "rect", "svg", "image"].map((type) => withOptions(type)),
      of("space", { height: fc.constantFrom(9, 90, "2em") }),
    ),
  );
}

/** Break rules on a paragraph or a table are rarer than on a block, so that most documents can still meet them. */
const PLAIN_RULES = fc.oneof(
  { weight: 4, arbitrary: fc.constant({}) },
  { weight: 1, arbitrary: optionsOf(BREAK_RULES) },
);

/**
 * With "plain", everything is whole lines of one height, one word to a line, and has only break rules. "blocks" has
 * paragraphs, blocks and tables with all their options. "all" adds footnotes and every other kind of node.
 */
export function trees(kind) {
  const plain = kind === "plain";
  const note = fc.record({
    after: count(0, 40),
    words: fc.oneof({ weight: 8, arbitrary: count(1, 30) }, { weight: 1, arbitrary: count(200, 700) }),
  });
  const notes = kind === "all" ? rarely(fc.array(note, { minLength: 1, maxLength: 3 }), 2) : fc.constant(undefined);
  const plainText = fc
    .tuple(PLAIN_RULES, optionsOf({ widows: TEXT_STYLE.widows, orphans: TEXT_STYLE.orphans }))
    .map(([rules, style]) => ({ ...rules, ...style }));
  // Each wraps a range of the paragraph's words in a span or an inline box, so they may nest.
  const range = { from: count(0, 40), length: count(1, 12) };
  const wrapper = fc.oneof(
    withOptions("span", range),
    of("inline", { ...range, options: optionsOf({ ...OPTIONS.block, position: undefined, bottom: undefined }) }),
  );
  const wrappers =
    kind === "all" ? rarely(fc.array(wrapper, { minLength: 1, maxLength: 3 }), 4) : fc.constant(undefined);
  const paragraph = of("text", {
    words: count(0, plain ? 7 : 40),
    notes,
    wrappers,
    options: plain ? plainText : optionsOf(OPTIONS.text),
  });
  const short = of("text", { words: count(1, plain ? 3 : 6), notes, wrappers, options: fc.constant({}) });
  const { tree } = fc.letrec((tie) => {
    const children = (maxLength) => fc.array(tie("tree"), { maxLength, depthIdentifier: "tree" });
    const anyCell = fc.record({
      content: plain
        ? fc.tuple(short)
        : fc.oneof({ weight: 6, arbitrary: fc.tuple(short) }, { weight: 1, arbitrary: children(2) }),
      options: optionsOf(plain ? {} : OPTIONS.cell),
    });
    const { keepWithNext } = BREAK_RULES;
    const { breakBefore } = OPTIONS.tableRow;
    const row = fc.record({
      cells: fc.tuple(anyCell, anyCell),
      options: optionsOf(plain ? { keepWithNext, breakBefore } : OPTIONS.tableRow),
    });
    const more = kind === "all" ? [{ weight: 5, arbitrary: structures(children, short) }] : [];
    return {
      tree: fc.oneof(
        { maxDepth: 4, depthIdentifier: "tree" },
        paragraph,
        tie("block"),
        tie("block"),
        tie("table"),
        ...more,
      ),
      block: of("block", { children: children(4), options: optionsOf(plain ? BREAK_RULES : OPTIONS.block) }),
      table: of("table", {
        rows: fc.array(row, { minLength: 1, maxLength: 7, depthIdentifier: "tree" }),
        columnCount: plain ? fc.constant(1) : count(1, 2),
        options: plain ? PLAIN_RULES.map((rules) => ({ ...rules, padding: 0, border: 0 })) : optionsOf(OPTIONS.table),
      }),
    };
  });
  return fc.array(tree, { minLength: 1, maxLength: 7 });
}

const OWN_PLACE_OR_SIZE = /^(position|x|y|right|bottom|width|minWidth|margin\w+|flexShrink|flexBasis|aspectRatio)$/;

/** Whether anything in a tree has a place or a width of its own, or a negative spacing. */
function mayReachOut(tree) {
  return Object.entries(tree ?? {}).some(([key, value]) =>
    typeof value === "object"
      ? mayReachOut(value)
      : value !== undefined && (OWN_PLACE_OR_SIZE.test(key) || Number.parseFloat(value) < 0),
  );
}

/**
 * Returns the nodes, and a model of them: the same tree, with `words` listed in order at every level.
 * The words of footnotes are apart, in `notes`.
 */
export function build(forest, separator) {
  let serial = 0;
  let ids = 0;
  const fresh = (length) => Array.from({ length }, () => `w${serial++}z`);
  const notes = [];
  const all = (parts) => ({
    nodes: parts.map((part) => part.node),
    children: parts,
    words: parts.flatMap((part) => part.words),
  });
  const optionsFor = ({ options, ...inside }) => ({
    ...options,
    ...(options.id && { id: `id${ids++}` }),
    // A clip would cut off words on purpose if it had a height, or content that may reach out of it.
    ...(options.clip && { clip: (options.height ?? options.maxHeight) === undefined && !mayReachOut(inside) }),
    ...(options.alt && { role: "figure" }),
  });

  const buildTable = (tree) => {
    const { columnCount } = tree;
    // A split table repeats a cell that spans its parts, so the words of that cell would not come once.
    const maySplit = tree.options.tooWide?.endsWith("split") === true;
    const taken = [0, 0];
    const rows = tree.rows.map(({ options, ...row }, index) => {
      const cells = [];
      for (let column = 0; column < columnCount; column++) {
        if (taken[column] > 0) continue;
        const { content, options: wanted } = row.cells[column];
        const colSpan = column === 0 && columnCount === 2 && taken[1] === 0 && !maySplit ? (wanted.colSpan ?? 1) : 1;
        const rowSpan = Math.min(wanted.rowSpan ?? 1, tree.rows.length - index);
        const inner = all(content.map(buildOne));
        taken.fill(rowSpan, column, column + colSpan);
        cells.push({
          ...inner,
          options: { rotate: wanted.rotate },
          rowSpan,
          node: octavo.cell(inner.nodes, { ...wanted, colSpan, rowSpan }),
        });
      }
      taken.forEach((left, column) => void (taken[column] = Math.max(0, left - 1)));
      const inner = all(cells);
      return { ...inner, type: "tableRow", options, node: octavo.tableRow(inner.nodes, options) };
    });
    const label = (word) => Array.from({ length: columnCount }, (_, column) => (column === 0 ? word : null));
    const { columns = [{ share: 1 }, { share: 2 }], continued, carry, ...options } = optionsFor(tree);
    const header = options.header ? `h${serial++}` : undefined;
    // The words of a repeated footer would not come once, so it has none.
    const footer = options.footer && !options.repeatFooter ? fresh(1) : [];
    if (options.tooWide || carry || columns.some(({ align }) => align === "decimal")) options.tableLayout = undefined;
    const inner = all(rows);
    const node = octavo.table(inner.nodes, {
      ...options,
      columns: columns.slice(0, columnCount),
      header: header && label(header),
      continued: continued && header && label(header),
      footer: options.footer && label(footer[0] ?? null),
      carry: carry && { initial: 0, add: (sum) => sum + 1, forward: label, brought: label },
    });
    return {
      ...tree,
      ...inner,
      maySplit,
      header,
      footer,
      hasFooter: options.footer,
      words: [...inner.words, ...footer],
      node,
    };
  };

  const buildText = (tree) => {
    const words = fresh(tree.words);
    const content = words.map((word, index) => {
      const own = (tree.notes ?? []).filter(({ after }) => after % words.length === index);
      const marks = own.map((note) => {
        notes.push({ mark: word, words: fresh(note.words) });
        return octavo.footnote(notes.at(-1).words.join(" "));
      });
      const pending = own.length > 1 && octavo.link("https://example.com", [" ", octavo.pageNumber()]);
      return [index > 0 && separator, word, marks, pending];
    });
    for (const each of words.length > 0 ? (tree.wrappers ?? []) : []) {
      const from = each.from % content.length;
      const inner = content.slice(from, from + each.length);
      const options = optionsFor(each);
      const node =
        each.type === "span" ? octavo.span(inner, options) : octavo.inline(octavo.block(octavo.text(inner), options));
      content.splice(from, inner.length, [node]);
    }
    return { ...tree, words, children: [], node: octavo.text(content, optionsFor(tree)) };
  };

  const WITHOUT_WORDS = {
    pageBreak: octavo.pageBreak,
    columnBreak: octavo.columnBreak,
    space: (tree) => octavo.space(tree.height),
    divider: (tree) => octavo.divider(optionsFor(tree)),
    toc: (tree) => octavo.toc(optionsFor(tree)),
    image: (tree) => octavo.image(PHOTO, { ...optionsFor(tree), alt: "Clouds" }),
    rect: (tree) => octavo.rect(optionsFor(tree)),
    svg: (tree) => octavo.svg('<svg viewBox="0 0 300 900"/>', { ...optionsFor(tree), alt: "Nothing" }),
  };

  const buildOne = (tree) => {
    const { type } = tree;
    if (type === "table") return buildTable(tree);
    if (type === "text") return buildText(tree);
    if (type in WITHOUT_WORDS) return { ...tree, words: [], children: [], node: WITHOUT_WORDS[type](tree) };
    const options = optionsFor(tree);
    if (tree.parts) {
      const parts = tree.parts.map((part) => all(part.map(buildOne)));
      const widths = options.columns && {
        columns: parts.map((_, index) => (index === 1 ? { fixed: "30%" } : { share: 1 + index })),
      };
      const contents = parts.map((part) => part.nodes);
      return {
        ...tree,
        ...all(parts),
        node: (type === "row" ? octavo.row : octavo.list)(contents, { ...options, ...widths }),
      };
    }
    const isTitleAbove = type === "termList" || type === "heading" || options.captionSide === "top";
    const above = isTitleAbove ? [buildText(tree.title)] : [];
    // A flex or a grid may make an item that clips smaller than its content.
    const unclipped = (child) =>
      child.options?.clip && ["flex", "grid"].includes(type)
        ? { ...child, options: { ...child.options, clip: false } }
        : child;
    const inner = all((tree.children ?? []).map(unclipped).map(buildOne));
    const parts = [...above, ...inner.children, ...(tree.title && !isTitleAbove ? [buildText(tree.title)] : [])];
    const title = parts.at(isTitleAbove ? 0 : -1)?.node;
    const makers = {
      block: () => octavo.block(inner.nodes, options),
      columns: () => octavo.columns(inner.nodes, options),
      flex: () => octavo.flex(inner.nodes, options),
      grid: () => octavo.grid(inner.nodes, options),
      heading: () => octavo.heading(tree.level, title, options),
      termList: () => octavo.termList([[title, inner.nodes]], options),
      blockquote: () => octavo.blockquote(inner.nodes, { ...options, attribution: title }),
      figure: () => octavo.figure(inner.nodes, { ...options, caption: title }),
    };
    return { ...tree, ...all(parts), node: makers[type]() };
  };
  return { ...all(forest.map(buildOne)), notes };
}

/** Whether a flex, a grid or a page float in the model may be read from top to bottom, and not in the order written. */
export function hasOwnOrder({ type, options = {}, children }, isInFigure = false) {
  // An alt stands for its content, so a table there has no rows for its parts to join.
  const hasAlt = isInFigure || Boolean(options.alt);
  if (hasAlt && /split/.test(options.tooWide)) return true;
  const isPlacedByHand = ({ options: own = {} }) =>
    [own.gridRow, own.gridColumn, own.gridArea, own.y, own.bottom, own.position].some((each) => each !== undefined);
  const reorders = /reverse|column|dense/.test(
    `${options.autoFlow} ${options.wrap} ${options.direction === "column-reverse" && "reverse"}`,
  );
  return (
    ["top", "bottom"].includes(options.float) ||
    ((type === "flex" || type === "grid") && (reorders || children.some(isPlacedByHand))) ||
    children.some((child) => hasOwnOrder(child, hasAlt))
  );
}
