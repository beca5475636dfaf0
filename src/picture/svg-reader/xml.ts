// Parses an SVG's text into a tree of elements. This is the adapter for @rgrove/parse-xml, which has two traps: it
// recurses for each level of nesting, and it does not expand the entities that a DOCTYPE declares.

import type { XmlElement } from "@rgrove/parse-xml";
import { OctavoError } from "../../base/error.js";
import { loadXml } from "../../base/lazy.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { SvgBudget, SvgChecks } from "./budget.js";
import { SOURCE_PATH, type SvgLocation, svgError } from "./diagnostics.js";

export interface SvgElement extends SvgLocation {
  /** The tag name. An element from another namespace, such as an editor's own, has a colon in its name. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly href: string | undefined;
  /** Whether it is inside a <foreignObject>. */
  readonly isHtml: boolean;
  readonly parent: SvgElement | undefined;
  readonly children: readonly SvgElement[];
  /** The children, with the text between them. */
  readonly content: readonly (SvgElement | string)[];
}

export interface SvgTree {
  readonly root: SvgElement;
  /** All elements, in document order. */
  readonly elements: readonly SvgElement[];
  readonly ids: ReadonlyMap<string, SvgElement>;
  /** Where the SVG asks for a style sheet in another file, with `<?xml-stylesheet?>`. */
  readonly externalSheet: SvgLocation | undefined;
}

/** The text of a <style>. */
export const sheetTextOf = ({ content }: SvgElement) => content.filter((part) => typeof part === "string").join("");

const NAMESPACE = "http://www.w3.org/2000/svg";
export const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
const DECLARATION = /<!ENTITY\s+([\w.:-]+)\s+(?:"([^"<]*)"|'([^'<]*)')/g;
const PREDEFINED = Object.entries({ "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'" });
const MAX_ENTITY_DEPTH = 8;

/** Expands entities that hold plain text. An entity that names a file stays undefined, so using it is an error. */
function entityResolver(text: string, budget: SvgBudget): (reference: string) => string | undefined {
  let declared: Map<string, string> | undefined;
  const expand = (reference: string, depth: number): string | undefined => {
    declared ??= new Map([
      ...Array.from(
        text.matchAll(DECLARATION),
        ([, name, first, second]) => [`&${name};`, first ?? second ?? ""] as const,
      ),
      ...PREDEFINED,
    ]);
    const value = declared.get(reference);
    if (value === undefined) return undefined;
    if (depth > MAX_ENTITY_DEPTH) throw svgError("The SVG's entities nest too deeply.", "write their text in place.");
    budget.spend(100 + 4 * value.length);
    return value.replace(/&(?:#(\d{1,6}|x[\da-fA-F]{1,5})|[\w.:-]+);/g, (inner, code?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (expand(inner, depth + 1) ?? inner),
    );
  };
  return (reference) => expand(reference, 0);
}

function parse(text: string, leadingSpace: number, { budget, diagnostics }: SvgChecks): XmlElement {
  const { parseXml, XmlError } = loadXml();
  let tags = 0;
  for (const _ of text.matchAll(/<[^/!?]/g)) {
    if (++tags > LIMITS.svgElements)
      throw limitExceeded("svgElements", "The number of the SVG's elements", SOURCE_PATH, "simplify it.");
  }
  try {
    const { root } = parseXml(text, { includeOffsets: true, resolveUndefinedEntity: entityResolver(text, budget) });
    if (root) return root;
    throw svgError("The SVG is empty.", "pass an <svg> element.");
  } catch (cause) {
    if (cause instanceof OctavoError) throw cause;
    // The only other thing that the parser can throw is the runtime's error for a stack overflow.
    if (!(cause instanceof XmlError))
      throw limitExceeded("nesting", "The SVG's nesting", SOURCE_PATH, "flatten its groups.");
    const hint = text.includes("<")
      ? "correct it, or export it again."
      : "pass the SVG itself, and not its file's name.";
    // The library has no field for the reason alone. Its message goes on with a position and an excerpt.
    const [reason = ""] = cause.message.split(" (line ");
    throw diagnostics.errorAt(
      { start: leadingSpace + cause.pos },
      `the XML is malformed: ${reason.slice(0, 100)}`,
      hint,
    );
  }
}

export function readTree(text: string, checks: SvgChecks): SvgTree {
  // A template literal often starts with a new line, which XML forbids before its declaration.
  const trimmed = text.trimStart();
  const leadingSpace = text.length - trimmed.length;
  const top = parse(trimmed, leadingSpace, checks);
  const prefix = top.name.slice(0, top.name.indexOf(":") + 1);
  const xml = loadXml();
  const elements: SvgElement[] = [];
  const ids = new Map<string, SvgElement>();

  const convert = (node: XmlElement, parent: SvgElement | undefined, depth: number): SvgElement => {
    const { attributes } = node;
    const isHtml = parent !== undefined && (parent.isHtml || parent.name === "foreignObject");
    const isForeign = parent && attributes.xmlns && attributes.xmlns !== (isHtml ? HTML_NAMESPACE : NAMESPACE);
    const nodePrefix = node.name.slice(0, Math.max(0, node.name.indexOf(":")));
    const hasSvgPrefix = nodePrefix !== "" && top.attributes[`xmlns:${nodePrefix}`] === NAMESPACE;
    const name = isForeign
      ? `:${node.name}`
      : hasSvgPrefix || (isHtml && nodePrefix !== "")
        ? node.name.slice(nodePrefix.length + 1)
        : node.name.slice(node.name.startsWith(prefix) ? prefix.length : 0);
    const href = attributes[Object.keys(attributes).find((key) => key.endsWith(":href")) ?? "href"];
    const children: SvgElement[] = [];
    const content: (SvgElement | string)[] = [];
    const start = leadingSpace + node.start;
    const address = (attributes.href ?? href)?.trim();
    const element = { name, start, attributes, href: address, isHtml, parent, children, content };
    checks.budget.checkDepth(element, depth);
    elements.push(element);
    if (attributes.id !== undefined && !ids.has(attributes.id)) ids.set(attributes.id, element);
    for (const child of node.children) {
      if (child instanceof xml.XmlText) content.push(child.text);
      if (!(child instanceof xml.XmlElement)) continue;
      const converted = convert(child, element, depth + 1);
      children.push(converted);
      content.push(converted);
    }
    return element;
  };

  const root = convert(top, undefined, 1);
  if (root.name !== "svg")
    throw checks.diagnostics.errorAt(root, `the root is <${top.name.slice(0, 40)}>`, "pass an <svg> element.");
  const sheetAt = text.lastIndexOf("<?xml-stylesheet", root.start);
  return { root, elements, ids, externalSheet: sheetAt < 0 ? undefined : { start: sheetAt } };
}
