// Loads the style sheets of a text: its <style> elements, and the files that it links to or imports.

import { describe } from "../../../base/check.js";
import type { SheetOrigin, StyleSheetSet } from "../../../css/sheets.js";
import { Source } from "../../../data/source.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import { decodeDataUrl } from "../files.js";
import type { MarkupSettings } from "../options.js";
import { type MarkupElement, textOf } from "../tree.js";

/** These hosts serve only @font-face rules, which can neither hide nor add content. */
const FONT_SERVICES =
  /^(?:https?:)?\/\/(?:fonts\.(?:googleapis\.com|bunny\.net|cdnfonts\.com)|use\.typekit\.net|api\.fontshare\.com|rsms\.me)\//i;
/** The sheets of icon fonts add only icons, which are decoration. */
const ICON_FONTS =
  /(?:font|line)-?awesome|(?:bootstrap|material(?:-?design)?|tabler|phosphor|simple-line|themify)[-/]?icons|material-symbols|@mdi\/font|lucide-static|(?:ion|box|remix|dev|typ|un|dash)icons?\b|icomoon|iconfont/i;
/** The one rule of Font Awesome's sheets that hides text. */
const FOR_SCREEN_READERS = ".sr-only, .fa-sr-only { display: none }";
/** Tailwind's script writes the page's style sheet in the browser. */
const TAILWIND_SCRIPT = /cdn\.tailwindcss\.com|@tailwindcss\/browser/;

/** Resolves an address relative to the sheet at `base`: "../a.css" from "css/b.css" is "a.css". */
function resolveAddress(base: string, address: string): string {
  if (/^(?:[a-z][a-z0-9+.-]*:|\/)/i.test(address) || /^data:/i.test(base)) return address;
  const steps: string[] = [];
  for (const step of (base.replace(/[^/]*$/, "") + address).split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** Adds the sheet that an element holds or links to, if it has one that applies on paper. */
export function addSheetOf(
  element: MarkupElement,
  sheets: StyleSheetSet,
  { files, values }: MarkupSettings,
  diagnostics: MarkupDiagnostics,
): void {
  const { name, attributes } = element;
  if (name !== "style" && name !== "link" && name !== "script") return;
  const reportIgnored = (feature: string) =>
    diagnostics.add(element, "warning", "unsupported_style", `There is no support for ${feature}.`);
  const reportLoss = (message: string, hint: string) =>
    diagnostics.addLoss(element, "unsupported_style", message, hint);
  const reportUnreadable = (what: string, hint: string) =>
    reportLoss(`Content may be hidden or added by ${what}.`, hint);

  /** `chain` lists the sheets that led to this one through @import, and then this one. It serves to detect a cycle. */
  const originOf = (text: string, chain: readonly string[]): SheetOrigin => {
    // Microsoft Word lists its fonts and numberings in @font-face and @list rules, which change nothing.
    const isFromWord = text.includes("mso-");
    return {
      reportIgnored(feature, atRule) {
        if (!isFromWord || (atRule !== "list" && atRule !== "font-face")) reportIgnored(feature);
      },
      reportLoss,
      open(href) {
        const filled = values.fill(href).trim();
        const address = chain.length === 0 ? filled : resolveAddress(chain.at(-1) ?? "", filled);
        if (filled === "" || chain.includes(address)) return undefined;
        const data = /^data:/i.test(address) ? decodeDataUrl(address) : files.find(address);
        if (data !== undefined) {
          const { text } = new Source(data);
          return { text, origin: originOf(text, [...chain, address]) };
        }
        const what = `the style sheet ${describe(address)}, which is not among the files`;
        if (FONT_SERVICES.test(address) || ICON_FONTS.test(address)) reportIgnored(what);
        else reportUnreadable(what, "copy its rules into a <style>, or link to a copy that is among the files.");
        return /font-?awesome/i.test(address) ? { text: FOR_SCREEN_READERS, origin: originOf("", chain) } : undefined;
      },
    };
  };

  if (name === "script") {
    if (TAILWIND_SCRIPT.test(attributes.src ?? ""))
      reportUnreadable(
        "Tailwind's script, which is not run",
        "compile the classes to a style sheet, and link to that.",
      );
    return;
  }
  const media = values.fill(attributes.media ?? "");
  if (sheets.matchesMedia(media) === false || !/^(?:text\/css\b.*)?$/i.test(attributes.type ?? "")) return;
  if (name === "style") {
    const text = textOf(element).replace(/<!--|-->|<!\[CDATA\[|\]\]>/g, "");
    sheets.add(text, media, originOf(text, []));
    return;
  }
  const relations = (attributes.rel ?? "").toLowerCase().split(/\s+/);
  const isUsed = relations.includes("stylesheet") && !relations.includes("alternate") && !("disabled" in attributes);
  const linked = isUsed ? originOf("", []).open(attributes.href ?? "") : undefined;
  if (linked) sheets.add(linked.text, media, linked.origin);
}
