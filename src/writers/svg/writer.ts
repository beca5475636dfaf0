// The entry point of the SVG writer's bundle, which is loaded on first use.
import { digestOf } from "../../base/digest.js";
import type { PageFrame } from "../../frame/frame.js";
import { DOCUMENT_HASH_PLACEHOLDER, PAGE_HASH_PLACEHOLDER } from "./definitions.js";
import { SvgPageWriter } from "./page.js";

const shortHash = (text: string) => `o${digestOf(text).slice(0, 7)}`;

/** `pages` must be all the pages of the document, so that every pending line can be resolved. */
export function writeSvgPages(pages: readonly PageFrame[], lang: string | undefined): string[] {
  const anchors = new Map<string, string>();
  const idOfAnchor = (name: string) => {
    const id = anchors.get(name) ?? `${DOCUMENT_HASH_PLACEHOLDER}-to-${anchors.size}`;
    anchors.set(name, id);
    return id;
  };
  const keys: string[] = [];
  const drawn = pages.map((page) => {
    const svg = new SvgPageWriter(idOfAnchor).write(page, lang);
    const key = shortHash(`${page.index} ${svg}`);
    keys.push(key);
    return svg.replaceAll(PAGE_HASH_PLACEHOLDER, key);
  });
  const documentKey = shortHash(keys.join());
  return drawn.map((svg) => svg.replaceAll(DOCUMENT_HASH_PLACEHOLDER, documentKey));
}
