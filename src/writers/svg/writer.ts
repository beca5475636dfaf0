// Pages to SVGs. This is a part of the build, which is loaded on first use.
import { digestOf } from "../../base/digest.js";
import type { PageFrame } from "../../frame/frame.js";
import { DOCUMENT_KEY, PAGE_KEY } from "./definitions.js";
import { PageWriter } from "./page.js";

const keyOf = (text: string) => `o${digestOf(text).slice(0, 7)}`;

/** `pages` are all of the document's, so that every late line can be settled. */
export function writeSvgPages(pages: readonly PageFrame[], lang: string | undefined): string[] {
  const anchors = new Map<string, string>();
  const idOfAnchor = (name: string) => {
    const id = anchors.get(name) ?? `${DOCUMENT_KEY}-to-${anchors.size}`;
    anchors.set(name, id);
    return id;
  };
  const keys: string[] = [];
  const drawn = pages.map((page) => {
    const svg = new PageWriter(idOfAnchor).write(page, lang);
    const key = keyOf(`${page.index} ${svg}`);
    keys.push(key);
    return svg.replaceAll(PAGE_KEY, key);
  });
  const documentKey = keyOf(keys.join());
  return drawn.map((svg) => svg.replaceAll(DOCUMENT_KEY, documentKey));
}
