// Makes contacts, such as an email address or a social profile, each with its icon and its link.

import type { Contact } from "../cv.js";
import type { ResumeDesign } from "../design/themes.js";
import { hasIcon } from "../icons.js";
import { urlOf, withoutScheme } from "../text/rich-text.js";

/** Each network's icon, and the part of a profile's URL that comes before the username. */
export const NETWORKS: ReadonlyMap<string, readonly [icon: string, urlPrefix: string]> = new Map([
  ["LinkedIn", ["linkedin", "linkedin.com/in/"]],
  ["GitHub", ["github", "github.com/"]],
  ["GitLab", ["gitlab", "gitlab.com/"]],
  ["IMDB", ["imdb", "imdb.com/name/"]],
  ["Instagram", ["instagram", "instagram.com/"]],
  ["ORCID", ["orcid", "orcid.org/"]],
  ["Mastodon", ["mastodon", ""]],
  ["StackOverflow", ["stack-overflow", "stackoverflow.com/users/"]],
  ["ResearchGate", ["researchgate", "researchgate.net/profile/"]],
  ["YouTube", ["youtube", "youtube.com/@"]],
  ["Google Scholar", ["google-scholar", "scholar.google.com/citations?user="]],
  ["Telegram", ["telegram", "t.me/"]],
  ["WhatsApp", ["whatsapp", "wa.me/"]],
  ["Leetcode", ["leetcode", "leetcode.com/u/"]],
  ["X", ["x-twitter", "x.com/"]],
  ["Bluesky", ["bluesky", "bsky.app/profile/"]],
  ["Reddit", ["reddit", "reddit.com/user/"]],
]);

const normalizeName = (name: string) =>
  name
    .toLowerCase()
    .replaceAll(" ", "")
    .replace(/^twitter$/, "x");

export const findNetwork = (name: string) =>
  [...NETWORKS.keys()].find((each) => normalizeName(each) === normalizeName(name));

/** The icon of a known network, or Font Awesome's of that name, or else a link. */
export function networkIcon(network: string): string {
  const icon = NETWORKS.get(findNetwork(network) ?? "")?.[0] ?? network.toLowerCase().replaceAll(" ", "-");
  return hasIcon(icon) ? icon : "link";
}

export function profileUrl(network: string | undefined, username: string): string | undefined {
  if (/^https?:\/\//i.test(username)) return urlOf(username);
  const [, urlPrefix] = NETWORKS.get(network ?? "") ?? [];
  const [name, host] = username.replace(/^@/, "").split("@");
  if (!name || urlPrefix === undefined) return undefined;
  if (network === "Mastodon") return host && urlOf(`${host}/@${name}`);
  return `https://${urlPrefix}${network === "WhatsApp" ? name.replace(/\D/g, "") : name}`;
}

export const emailContact = (text: string): Contact => ({
  icon: "envelope",
  text,
  url: /^[^\s@?&]+@[^\s@?&]+$/.test(text) ? `mailto:${text}` : undefined,
});

export const websiteContact = (url: string): Contact => ({ icon: "link", text: withoutScheme(url), url: urlOf(url) });

export const locationContact = (text: string): Contact => ({ icon: "location-dot", text });

type PhoneFormat = ResumeDesign["header"]["connections"]["phone_number_format"];
type PhoneLibrary = Pick<typeof import("libphonenumber-js"), "parsePhoneNumberFromString">;

/** The number stays as it was typed if it has no country code, or if no `format` is given. */
export function phoneContact(input: string, format?: PhoneFormat): Contact {
  const typed = input.replace(/^tel:/, "");
  const library: PhoneLibrary | undefined = format && typed.startsWith("+") ? require("#lazy/phones") : undefined;
  const number = library?.parsePhoneNumberFromString(typed, { extract: false });
  const style = format === "national" ? "NATIONAL" : format === "international" ? "INTERNATIONAL" : "E.164";
  const digits = /^\+?[\d ().-]{5,}$/.test(typed) ? typed.replace(/\(0\)|[^\d+]/g, "") : undefined;
  const dialled = number?.number ?? digits;
  return { icon: "phone", text: number?.isPossible() ? number.format(style) : typed, url: dialled && `tel:${dialled}` };
}
