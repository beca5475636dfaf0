// Where a link leads, if it may.

import { describe } from "../../../base/check.js";
import { decodePercentEscapes } from "../../../css/syntax.js";
import type { MarkupElement } from "../tree.js";
import type { Conversion } from "./conversion.js";

/** Any other scheme may start a program on the reader's machine. */
const SAFE = /^(?:https?|ftps?|mailto|tel|sms|geo|ircs?|xmpp):/i;
const SCHEME = /^[a-z][a-z0-9+.-]*:/i;

/** A value that starts an address is the address. Later in one, it cannot start another part of it. */
function inAddress(value: string, before: string): string {
  if (before === "") return value;
  const signs = /[?#]/.test(before) ? /[%&=+#?]/g : /^https?:\/\/[^/]+$/i.test(before) ? /[%#?@\\]/g : /[%#?]/g;
  return value.replace(signs, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** RFC 3986, 5.2. The runtimes' own `URL` differs between them in what it escapes. */
function resolved(reference: string, base: string): string {
  const [, scheme = "", host = "", path = ""] = /^([^:]+:)(\/\/[^/?#]*)([^?#]*)/.exec(base) ?? [];
  const [, own = "", tail = ""] = /^([^?#]*)(.*)$/s.exec(reference) ?? [];
  if (own === "") return scheme + host + path + tail;
  const steps = (own.startsWith("/") ? own : path.replace(/[^/]*$/, "") + own).replace(/^\//, "").split("/");
  const kept: string[] = [];
  steps.forEach((step, index) => {
    if (step === "..") kept.pop();
    if (step !== "." && step !== "..") kept.push(step);
    else if (index === steps.length - 1) kept.push("");
  });
  return `${scheme}${host}/${kept.join("/")}${tail}`;
}

export function targetOf(href: string | undefined, element: MarkupElement, conversion: Conversion): string | undefined {
  const { values, names, diagnostics, baseUrl } = conversion;
  // A browser skips these too, so they cannot hide a scheme.
  const typed = values
    .fill(href ?? "", inAddress)
    .replace(/[\t\n\r]/g, "")
    .replace(/^[\0- ]+/, "")
    .trimEnd();
  if (/^#*$/.test(typed)) return undefined;
  if (typed.startsWith("#")) {
    const name = decodePercentEscapes(typed).replace(/^#+/, "");
    names.link(name);
    return name === "" ? undefined : `#${name}`;
  }
  if (SAFE.test(typed)) return typed;
  if (typed.startsWith("//")) return `https:${typed}`;
  const scheme = SCHEME.exec(typed)?.[0];
  if (scheme)
    diagnostics.add(
      element,
      "warning",
      "link_ignored",
      `A link cannot lead to ${describe(typed)}, so it is plain text.`,
    );
  else if (baseUrl) return resolved(typed, baseUrl);
  else diagnostics.add(element, "info", "link_ignored", "Relative links are plain text, since there is no baseUrl.");
  return undefined;
}
