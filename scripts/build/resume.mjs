// Makes the résumés' tables: each family's four fonts, Font Awesome's icons, and CLDR's names of months as they stand with no day.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** The rest are 1.5 MB, and are loaded only for a contact that names one. */
const USUAL = `location-dot envelope phone link arrow-up-right-from-square linkedin github gitlab imdb instagram orcid
  mastodon stack-overflow researchgate youtube google-scholar telegram whatsapp leetcode x-twitter bluesky reddit`.split(
  /\s+/,
);

function monthsOf(tag) {
  const { months } = require(`cldr-dates-full/main/${tag}/ca-gregorian.json`).main[tag].dates.calendars.gregorian;
  const shown = (name) => name.replace(/\.$/, "").replace(/^./, (first) => first.toUpperCase());
  return ["abbreviated", "wide"].map((width) => Object.values(months["stand-alone"][width]).map(shown));
}

function families() {
  const found = {};
  for (const file of readdirSync("fonts/resume")
    .filter((name) => name.endsWith(".ttf"))
    .sort())
    (found[file.split("-")[0]] ??= []).push(readFileSync(`fonts/resume/${file}`, "base64"));
  return found;
}

export function resumeTables() {
  const sets = [require("@fortawesome/free-solid-svg-icons").fas, require("@fortawesome/free-brands-svg-icons").fab];
  const all = new Map(
    sets.flatMap(Object.values).map(({ iconName, icon: [width, , , , path] }) => [iconName, [width, path]]),
  );
  const tags = Object.values(require("../../recipes/resume/text/languages.json")).map(({ tag }) => tag);
  return {
    ...families(),
    icons: Object.fromEntries(USUAL.map((name) => [name, all.get(name)])),
    "more-icons": Object.fromEntries(all),
    months: Object.fromEntries(tags.map((tag) => [tag, monthsOf(tag)])),
  };
}
