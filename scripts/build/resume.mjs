// Makes the data that résumés load on first use: the four fonts of each family, Font Awesome's icons, and the names of
// the months in CLDR's stand-alone form, which is the form for a date with no day.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { deflateSync } from "node:zlib";

const require = createRequire(import.meta.url);

/** The other icons take 1.5 MB, so they are loaded only for a contact that names one. */
const COMMON_ICONS =
  `location-dot envelope phone link arrow-up-right-from-square linkedin github gitlab imdb instagram orcid
  mastodon stack-overflow researchgate youtube google-scholar telegram whatsapp leetcode x-twitter bluesky reddit`.split(
    /\s+/,
  );

function monthsOf(tag) {
  const { months } = require(`cldr-dates-full/main/${tag}/ca-gregorian.json`).main[tag].dates.calendars.gregorian;
  const toLabel = (name) => name.replace(/\.$/, "").replace(/^./, (first) => first.toUpperCase());
  return ["abbreviated", "wide"].map((width) => Object.values(months["stand-alone"][width]).map(toLabel));
}

/** Deflating halves a file, and recipes/resume/base64.ts inflates it. */
const deflated = (data) => deflateSync(data, { level: 9 }).toString("base64");

/** The default theme's family is not deflated, so that the usual résumé does not wait for that. */
const DEFAULT_FAMILY = "OctavoSans";

function fontsByFamily() {
  const families = {};
  for (const file of readdirSync("fonts/resume")
    .filter((name) => name.endsWith(".ttf"))
    .sort()) {
    const [family] = file.split("-");
    const bytes = readFileSync(`fonts/resume/${file}`);
    (families[family] ??= []).push(family === DEFAULT_FAMILY ? bytes.toString("base64") : deflated(bytes));
  }
  return families;
}

export function resumeTables() {
  const sets = [require("@fortawesome/free-solid-svg-icons").fas, require("@fortawesome/free-brands-svg-icons").fab];
  const all = new Map(
    sets.flatMap(Object.values).map(({ iconName, icon: [width, , , , path] }) => [iconName, [width, path]]),
  );
  const tags = Object.values(require("../../recipes/resume/text/languages.json")).map(({ tag }) => tag);
  return {
    ...fontsByFamily(),
    icons: Object.fromEntries(COMMON_ICONS.map((name) => [name, all.get(name)])),
    "more-icons": deflated(JSON.stringify(Object.fromEntries(all))),
    months: Object.fromEntries(tags.map((tag) => [tag, monthsOf(tag)])),
  };
}
