// Finds the style sheets of a text: its <style> elements, and the files that it links to or imports.

import { describe } from "../../../base/check.js";
import type { Origin, Sheets } from "../../../css/sheets.js";
import { Source } from "../../../data/source.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import { decodeDataUrl } from "../files.js";
import type { MarkupSettings } from "../options.js";
import { type MarkupElement, textOf } from "../tree.js";

/** These serve only @font-face rules, which can neither hide nor add content. */
const FONT_SERVICES =
  /^(?:https?:)?\/\/(?:fonts\.(?:googleapis\.com|bunny\.net|cdnfonts\.com)|use\.typekit\.net|api\.fontshare\.com|rsms\.me)\//i;
/** Their sheets add only icons, which are decoration. */
const ICON_FONTS =
  /(?:font|line)-?awesome|(?:bootstrap|material(?:-?design)?|tabler|phosphor|simple-line|themify)[-/]?icons|material-symbols|@mdi\/font|lucide-static|(?:ion|box|remix|dev|typ|un|dash)icons?\b|icomoon|iconfont/i;
/** The one rule of Font Awesome's sheets that hides text. */
const FOR_SCREEN_READERS = ".sr-only, .fa-sr-only { display: none }";
/** Tailwind's script writes the page's style sheet in the browser. */
const TAILWIND_SCRIPT = /cdn\.tailwindcss\.com|@tailwindcss\/browser/;

/** An address in the sheet at `base`, as a name among the files. */
function beside(base: string, address: string): string {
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
  sheets: Sheets,
  { files, values }: MarkupSettings,
  remarks: MarkupDiagnostics,
): void {
  const { name, attributes } = element;
  if (name !== "style" && name !== "link" && name !== "script") return;
  const ignore = (feature: string) =>
    remarks.add(element, "warning", "unsupported_style", `There is no support for ${feature}.`);
  const lose = (message: string, hint: string) => remarks.addLoss(element, "unsupported_style", message, hint);
  const unreadable = (what: string, hint: string) => lose(`Content may be hidden or added by ${what}.`, hint);

  /** `chain` has the names of the sheet and of those that import it. */
  const originOf = (text: string, chain: readonly string[]): Origin => {
    // Word lists its fonts and numberings in rules of these kinds, which change nothing.
    const isWords = text.includes("mso-");
    return {
      ignore: (feature) => (isWords && /@(list|font-face)$/.test(feature) ? undefined : ignore(feature)),
      lose,
      open(written) {
        const typed = values.fill(written).trim();
        const address = chain.length === 0 ? typed : beside(chain.at(-1) ?? "", typed);
        if (typed === "" || chain.includes(address)) return undefined;
        const data = /^data:/i.test(address) ? decodeDataUrl(address) : files.find(address);
        if (data !== undefined) {
          const { text } = new Source(data);
          return { text, origin: originOf(text, [...chain, address]) };
        }
        const what = `the style sheet ${describe(address)}, which is not among the files`;
        if (FONT_SERVICES.test(address) || ICON_FONTS.test(address)) ignore(what);
        else unreadable(what, "copy its rules into a <style>, or link to a copy that is among the files.");
        return /font-?awesome/i.test(address) ? { text: FOR_SCREEN_READERS, origin: originOf("", chain) } : undefined;
      },
    };
  };

  if (name === "script") {
    if (TAILWIND_SCRIPT.test(attributes.src ?? ""))
      unreadable("Tailwind's script, which is not run", "compile the classes to a style sheet, and link to that.");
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
