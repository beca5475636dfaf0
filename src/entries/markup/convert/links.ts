// Turns an `href` into the target of a link, and refuses those that are unsafe or lead nowhere.

import { describe } from "../../../base/check.js";
import { decodePercentEscapes } from "../../../css/syntax.js";
import type { MarkupContext } from "../context.js";
import type { MarkupElement } from "../tree.js";

/** Any other scheme may start a program on the reader's machine. */
const SAFE_SCHEME = /^(?:https?|ftps?|mailto|tel|sms|geo|ircs?|xmpp):/i;
const SCHEME = /^[a-z][a-z0-9+.-]*:/i;

/**
 * An interpolated value at the start is the URL itself. A later one is escaped, so that it cannot start a query or the
 * like.
 */
function escapeForUrl(value: string, before: string): string {
  if (before === "") return value;
  const reserved = /[?#]/.test(before) ? /[%&=+#?]/g : /^https?:\/\/[^/]+$/i.test(before) ? /[%#?@\\]/g : /[%#?]/g;
  return value.replace(reserved, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Follows RFC 3986, section 5.2. We do not use `URL`, since runtimes differ in which characters it escapes. */
function resolveRelativeUrl(reference: string, base: string): string {
  const [, scheme = "", host = "", path = ""] = /^([^:]+:)(\/\/[^/?#]*)([^?#]*)/.exec(base) ?? [];
  const [, relativePath = "", tail = ""] = /^([^?#]*)(.*)$/s.exec(reference) ?? [];
  if (relativePath === "") return scheme + host + path + tail;
  const segments = (relativePath.startsWith("/") ? relativePath : path.replace(/[^/]*$/, "") + relativePath)
    .replace(/^\//, "")
    .split("/");
  const kept: string[] = [];
  segments.forEach((segment, index) => {
    if (segment === "..") kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (index === segments.length - 1) kept.push("");
  });
  return `${scheme}${host}/${kept.join("/")}${tail}`;
}

/** Returns undefined if the element is to be plain text. */
export function resolveLink(
  href: string | undefined,
  element: MarkupElement,
  conversion: MarkupContext,
): string | undefined {
  const { values, ids, diagnostics, baseUrl } = conversion;
  // A browser ignores these characters too. Removing them first means that they cannot hide an unsafe scheme.
  const url = values
    .fill(href ?? "", escapeForUrl)
    .replace(/[\t\n\r]/g, "")
    .replace(/^[\0- ]+/, "")
    .trimEnd();
  if (/^#*$/.test(url)) return undefined;
  if (url.startsWith("#")) {
    const name = decodePercentEscapes(url).replace(/^#+/, "");
    ids.addLink(name);
    return name === "" ? undefined : `#${name}`;
  }
  if (SAFE_SCHEME.test(url)) return url;
  if (url.startsWith("//")) return `https:${url}`;
  const scheme = SCHEME.exec(url)?.[0];
  if (scheme)
    diagnostics.add(element, "warning", "link_ignored", `A link cannot lead to ${describe(url)}, so it is plain text.`);
  else if (baseUrl) return resolveRelativeUrl(url, baseUrl);
  else diagnostics.add(element, "info", "link_ignored", "Relative links are plain text, since there is no baseUrl.");
  return undefined;
}
