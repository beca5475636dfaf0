// Text to a tree of elements. @rgrove/parse-xml recurses for each level, and expands none of a DOCTYPE's entities.
import type { XmlElement } from "@rgrove/parse-xml";
import { OctavoError } from "../../base/error.js";
import { loadXml } from "../../base/lazy.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import { type Ledger, type Located, SOURCE_PATH, svgError } from "./diagnostics.js";

export interface Element extends Located {
  /** One of another vocabulary, such as an editor's own, has a colon in its name. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly href: string | undefined;
  readonly parent: Element | undefined;
  readonly children: readonly Element[];
  /** Its children, with the text between them. */
  readonly content: readonly (Element | string)[];
}

export interface Tree {
  readonly root: Element;
  /** In the order written. */
  readonly elements: readonly Element[];
  readonly ids: ReadonlyMap<string, Element>;
  /** Where it asks for a style sheet in another file. */
  readonly outsideSheet: Located | undefined;
}

const NAMESPACE = "http://www.w3.org/2000/svg";
const DECLARATION = /<!ENTITY\s+([\w.:-]+)\s+(?:"([^"<]*)"|'([^'<]*)')/g;
const PREDEFINED = Object.entries({ "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'" });
const DEEPEST_ENTITY = 8;

/** Only entities of plain text are known. One that names a file stays undefined, and so is an error where it is used. */
function entityResolver(text: string, ledger: Ledger): (reference: string) => string | undefined {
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
    if (depth > DEEPEST_ENTITY) throw svgError("The SVG's entities nest too deeply.", "write their text in place.");
    ledger.spend(100 + 4 * value.length);
    return value.replace(/&(?:#(\d{1,6}|x[\da-fA-F]{1,5})|[\w.:-]+);/g, (inner, code?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (expand(inner, depth + 1) ?? inner),
    );
  };
  return (reference) => expand(reference, 0);
}

function parse(text: string, lead: number, ledger: Ledger): XmlElement {
  const { parseXml, XmlError } = loadXml();
  let tags = 0;
  for (const _ of text.matchAll(/<[^/!?]/g)) {
    if (++tags > LIMITS.svgElements)
      throw limitExceeded("svgElements", "The number of the SVG's elements", SOURCE_PATH, "simplify it.");
  }
  try {
    const { root } = parseXml(text, { includeOffsets: true, resolveUndefinedEntity: entityResolver(text, ledger) });
    if (root) return root;
    throw svgError("The SVG is empty.", "pass an <svg> element.");
  } catch (cause) {
    if (cause instanceof OctavoError) throw cause;
    // All else that the parser can throw is the runtime's own error for a full stack.
    if (!(cause instanceof XmlError))
      throw limitExceeded("nesting", "The SVG's nesting", SOURCE_PATH, "flatten its groups.");
    const hint = text.includes("<")
      ? "correct it, or export it again."
      : "pass the SVG itself, and not its file's name.";
    const [reason = ""] = cause.message.split(" (line ");
    throw ledger.fault({ start: lead + cause.pos }, `the XML is malformed: ${reason.slice(0, 100)}`, hint);
  }
}

export function readTree(text: string, ledger: Ledger): Tree {
  // A template literal often starts with a new line, which XML forbids before its declaration.
  const trimmed = text.trimStart();
  const lead = text.length - trimmed.length;
  const top = parse(trimmed, lead, ledger);
  const prefix = top.name.slice(0, top.name.indexOf(":") + 1);
  const xml = loadXml();
  const elements: Element[] = [];
  const ids = new Map<string, Element>();

  const convert = (node: XmlElement, parent: Element | undefined, depth: number): Element => {
    const { attributes } = node;
    const isForeign = parent && attributes.xmlns && attributes.xmlns !== NAMESPACE;
    const own = node.name.slice(0, Math.max(0, node.name.indexOf(":")));
    const isOurs = own !== "" && top.attributes[`xmlns:${own}`] === NAMESPACE;
    const name = isForeign
      ? `:${node.name}`
      : isOurs
        ? node.name.slice(own.length + 1)
        : node.name.slice(node.name.startsWith(prefix) ? prefix.length : 0);
    const href = attributes[Object.keys(attributes).find((key) => key.endsWith(":href")) ?? "href"];
    const children: Element[] = [];
    const content: (Element | string)[] = [];
    const start = lead + node.start;
    const element = { name, start, attributes, href: (attributes.href ?? href)?.trim(), parent, children, content };
    ledger.checkDepth(element, depth);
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
  if (root.name !== "svg") throw ledger.fault(root, `the root is <${top.name.slice(0, 40)}>`, "pass an <svg> element.");
  const sheetAt = text.lastIndexOf("<?xml-stylesheet", root.start);
  return { root, elements, ids, outsideSheet: sheetAt < 0 ? undefined : { start: sheetAt } };
}
