// Answers questions about where a declaration was written.

import type { PathSegment } from "../base/path.js";
import { type Declaration, decodeEscapes, hasPlaceholder, unquote } from "./syntax.js";

/** The path of a diagnostic about a declaration. Undefined if it is not in a sheet, so that its element is the place. */
export const pathOfDeclaration = ({ source, offset = 0 }: Declaration): readonly PathSegment[] | undefined =>
  source?.pathAt(offset);

/** Resolves an address relative to the file `base`: "../a.png" from "css/b.css" is "a.png". */
export function resolveAddress(base: string, address: string): string {
  if (base === "" || /^(?:[a-z][a-z0-9+.-]*:|\/\/|#|$)/i.test(address) || /^data:/i.test(base)) return address;
  const [, host = "", path = ""] = /^((?:[a-z][a-z0-9+.-]*:)?\/\/[^/?#]*)?([^?#]*)/i.exec(base) ?? [];
  if (address.startsWith("/")) return host + address;
  const steps: string[] = [];
  for (const step of (path.slice(0, path.lastIndexOf("/") + 1) + address).split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.splice(-1, steps.at(-1) === "" ? 0 : 1);
    else if (step !== ".") steps.push(step);
  }
  return host + steps.join("/");
}

/** The address in `url("a.png")`, `url(a.png)` or `"a.png"`. */
export const addressIn = (url: string) =>
  decodeEscapes(
    unquote(
      url
        .trim()
        .replace(/^url\((.*)\)$/is, "$1")
        .trim(),
    ),
  );

/**
 * The name in `files` that a url() in this declaration refers to: `url(../logo.png)` in "css/site.css" is "logo.png".
 * `url` may also be only the string. A `data:` URL is returned as it is.
 */
export const resolveUrl = (url: string, { source }: Pick<Declaration, "source">): string =>
  resolveAddress(source?.address ?? "", addressIn(url));

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?/.source;
const UNQUOTED = /[^\s()"'\\]+(?:\\.[^\s()"'\\]*)*/.source;
/** A url(), or the first string of an image-set(). Any other string is matched too, so that nothing in it is taken for one. */
const ADDRESS = new RegExp(`\\burl\\(\\s*(?:${STRING}|${UNQUOTED})\\s*\\)|(image-set\\(\\s*)?(${STRING})`, "gis");

/** The declaration with each address made a name in `files`. As in a browser, one from a var() starts from the sheet that uses it. */
export function withResolvedUrls<T extends Declaration>(declaration: T): T {
  const { source } = declaration;
  if (!source?.address || !/url\(|image-set\(/i.test(declaration.value)) return declaration;
  const value = declaration.value.replace(ADDRESS, (found, imageSet = "", string) => {
    const url = string ?? found;
    if ((string && !imageSet) || hasPlaceholder(url)) return found;
    const address = resolveUrl(url, declaration);
    return address === addressIn(url) ? found : `${imageSet}url("${address.replace(/["\\]/g, "\\$&")}")`;
  });
  // With no address of its own, it is not resolved a second time.
  return { ...declaration, value, source: { ...source, address: "" } };
}
