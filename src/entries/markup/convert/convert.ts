// A tree of elements to one block of ordinary nodes.

import { block, type Content, OctavoError } from "octavo";
import { isTextPosition } from "../../../base/path.js";
import type { Source } from "../../../data/source.js";
import type { BlockNode, MarkupDuty } from "../../../document/nodes.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import type { MarkupSettings } from "../options.js";
import { HtmlCascade } from "../style/cascade.js";
import { DEFAULT_TEXT_COLORS, readableColorsIn, type TextColors } from "../style/contrast.js";
import { type ElementStyle, emptyElementStyle } from "../style/element-style.js";
import { DEFAULT_FONT_SIZE } from "../style/units.js";
import { DEFAULT_THEME } from "../theme.js";
import { hasClass, type MarkupElement, type MarkupTree, sourceOffsetOf } from "../tree.js";
import { atomParts, editorFormula } from "./atoms.js";
import { asBlock, codeBlock, container, line } from "./blocks.js";
import { located, placed, roomIn } from "./box.js";
import { LIKELY_WIDTH } from "./column-widths.js";
import { type Conversion, JOINT, type Part, type Styled, type Within } from "./conversion.js";
import { phrase } from "./inline.js";
import { BLOCKS, PHRASES } from "./makers.js";
import { Names } from "./names.js";
import { flushTop, stacked } from "./stack.js";
import { Words } from "./words.js";

const OUTERMOST: Within = {
  size: DEFAULT_FONT_SIZE,
  keeps: "none",
  transform: "none",
  room: LIKELY_WIDTH,
  wraps: true,
  colors: DEFAULT_TEXT_COLORS,
  isFlat: false,
  inCode: false,
  inList: false,
  inNote: false,
};

const GENERIC_FONTS = /^(?:inherit|sans-serif|system-ui|ui-sans-serif)$/i;
const MOST_FONTS = 50;

function inherited(outer: Within, look: ElementStyle | undefined, colors: TextColors): Within {
  const {
    fontSize: size = outer.size,
    preservedWhiteSpace: keeps = outer.keeps,
    textTransform: transform = outer.transform,
    wraps = outer.wraps,
  } = look ?? {};
  return { ...outer, size, keeps, transform, wraps, colors, room: roomIn(look, outer.room) };
}

/** In points. */
const NARROWEST_GAP = 2.5;

/** Whether a box within a line stands apart from what is on that side of it. */
const leavesRoom = (look: ElementStyle | undefined, side: "left" | "right") =>
  look !== undefined &&
  (look.float !== undefined ||
    [look.margin[side], look.padding[side], look.width].some(
      (length) => Number.parseFloat(String(length)) >= NARROWEST_GAP,
    ));

/** Whether the error's path already names something that the caller wrote: a place in a text, or one of their inputs. */
function pointsAtCallerInput({ segments }: OctavoError): boolean {
  const [root] = segments;
  return root === "theme" || root === "values" || root === "files" || segments.some(isTextPosition);
}

class Walk {
  readonly conversion: Conversion;
  /** Flex boxes and grids, each of whose children is a block. */
  private readonly stacks = new Set<MarkupElement>();
  readonly fonts = new Map<string, MarkupDuty["fonts"][number]>();

  constructor(
    { footnotes: notes }: MarkupTree,
    source: Source,
    settings: MarkupSettings,
    diagnostics: MarkupDiagnostics,
    private readonly cascade: HtmlCascade,
  ) {
    this.conversion = {
      ...settings,
      ...{ source, diagnostics, notes, names: new Names(), words: new Words(settings.values) },
      noted: new Set(),
      pictures: new Map(),
      enter: (element, outer) => this.enter(element, outer),
      partsOf: (content, within) => this.partsOf(content, within),
    };
  }

  private noteFonts(element: MarkupElement, font: ElementStyle["text"]["font"]): void {
    const families = [font ?? []].flat().filter((family) => !GENERIC_FONTS.test(family));
    const [first] = families;
    if (first === undefined || this.fonts.has(first) || this.fonts.size === MOST_FONTS) return;
    const message = `The document has no font "${first}", so the text keeps the font round it.`;
    this.fonts.set(first, {
      families,
      diagnostic: this.conversion.diagnostics.create(element, "info", "unsupported_style", message),
    });
  }

  private enter(element: MarkupElement, outer: Within): Styled {
    const own = this.cascade.styleOf(element, outer.size);
    if (!own && outer.colors === DEFAULT_TEXT_COLORS) return { element, look: own, within: outer };
    const { colors, correctedText: mended } = readableColorsIn(element.name, own, outer.colors);
    const look = mended ? { ...(own ?? emptyElementStyle(outer.size)), text: { ...own?.text, color: mended } } : own;
    this.noteFonts(element, look?.text.font);
    return { element, look, within: inherited(outer, look, colors) };
  }

  private reportUnknown(element: MarkupElement): void {
    const { diagnostics, values, source } = this.conversion;
    const { name } = element;
    if (values.split(name).length > 1)
      throw source.errorAt(element.offset, "A value cannot be part of a tag's name.", "write the tag out.");
    // Word's own tags have a colon.
    if (!name.includes(":"))
      diagnostics.add(
        element,
        // With a hyphen it is a component. Without, it may be a placeholder such as <name>.
        name.includes("-") ? "info" : "warning",
        "unsupported_element",
        `<${name.slice(0, 40)}> is no tag of HTML text, so only what is in it is printed.`,
      );
  }

  private make(styled: Styled): Part[] {
    const { conversion } = this;
    const { element, look, within } = styled;
    const { words } = conversion;
    const atom = element.extension ?? editorFormula(element);
    if (atom) {
      const parts: Part[] = [];
      for (const part of atomParts(atom, styled, conversion))
        words.place(located(part, element, conversion), within, parts);
      return parts;
    }
    const own = hasClass(element, "ql-code-block-container") ? codeBlock : BLOCKS.get(element.name);
    const inLine = PHRASES.get(element.name);
    if (!own && !inLine) this.reportUnknown(element);
    const isPlain = (own ?? inLine ?? phrase) === (own ? container : phrase);
    const display = element.parent && this.stacks.has(element.parent) ? "block" : look?.display;
    if (look?.isFlexOrGrid) this.stacks.add(element);
    const blockified =
      display === "block" && inLine && !/^(img|svg|br)$/.test(element.name) ? asBlock(inLine) : undefined;
    const maker = isPlain && display ? (display === "block" ? container : undefined) : (own ?? blockified);
    if (!maker) {
      if (leavesRoom(look, "left")) words.leaveGap();
      const parts = (inLine ?? phrase)(styled, conversion);
      if (leavesRoom(look, "right")) words.leaveGap();
      return parts;
    }
    if (within.isFlat) return line(styled, conversion);
    words.last = "nothing";
    const parts = placed(maker(styled, conversion), styled, conversion);
    words.last = "nothing";
    return [JOINT, ...parts];
  }

  private add(element: MarkupElement, outer: Within, parts: Part[]): void {
    const { source, values } = this.conversion;
    const styled = this.enter(element, outer);
    const name = element.attributes.id ?? (element.name === "a" ? element.attributes.name : undefined);
    try {
      const made = this.make(styled);
      if (name) made.splice(Number(made[0] === JOINT), 0, { kind: "anchor", name: values.fill(name) });
      for (const part of made) parts.push(part);
    } catch (error) {
      if (!(error instanceof OctavoError) || pointsAtCallerInput(error)) throw error;
      throw source.relocate(error, sourceOffsetOf(element, source));
    }
  }

  partsOf(content: MarkupElement["content"], within: Within): Part[] {
    const parts: Part[] = [];
    for (const item of content) {
      if (typeof item === "string") this.conversion.words.read(item, within, parts);
      else this.add(item, within, parts);
    }
    return parts;
  }
}

export function convert(
  tree: MarkupTree,
  source: Source,
  settings: MarkupSettings,
  diagnostics: MarkupDiagnostics,
  cascade = new HtmlCascade(tree, source, settings, diagnostics),
  after?: Content,
): BlockNode {
  const walk = new Walk(tree, source, settings, diagnostics, cascade);
  const { conversion } = walk;
  const { blocks, rest } = stacked(walk.partsOf([tree.root], OUTERMOST), conversion);
  // Ids at the very end go to the last block.
  if (rest.length > 0) blocks.push(...stacked([...rest, ...blocks.splice(-1)], conversion).blocks);
  for (const [label, note] of tree.footnotes)
    if (!conversion.noted.has(label) && !cascade.hidesFootnoteMark(label) && note.content.length > 0)
      diagnostics.addLoss(
        note,
        "left_out",
        `The footnote [^${label}] has no mark in the text, so it is left out.`,
        `write [^${label}] where it belongs, or delete the footnote.`,
      );
  const [first] = blocks;
  const isTitled = first?.kind === "block" && first.role === "heading";
  const whole = block([...(isTitled ? blocks : flushTop(blocks)), after], {
    text: { ...DEFAULT_THEME.text, ...settings.theme.text },
    diagnostics: diagnostics.list,
  });
  return Object.freeze({
    ...whole,
    duty: { is: "markup", ids: conversion.names.all(), fonts: [...walk.fonts.values()] } as const,
  });
}
