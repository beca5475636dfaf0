// Reads a file in the JSON Resume format.

import * as v from "valibot";
import type { Contact, Cv, CvSection, DataPath } from "../cv.js";
import type { ResumeDesign } from "../design/themes.js";
import { parseMarkup } from "../text/markup/parse.js";
import { richTextOf, urlOf, withoutScheme } from "../text/rich-text.js";
import {
  emailContact,
  findNetwork,
  locationContact,
  networkIcon,
  phoneContact,
  profileUrl,
  websiteContact,
} from "./contacts.js";
import { checkedLater, text, texts } from "./fields.js";
import { readLeniently } from "./jsonresume-fields.js";
import { JSON_SECTIONS } from "./jsonresume-sections.js";
import { isPlainObject } from "./merge.js";
import { type InputProblems, isEmpty } from "./problems.js";
import type { ResumeSettings } from "./settings.js";

const location = v.object({ address: text, city: text, region: text, postalCode: text, countryCode: text });
const profile = v.object({ network: text, username: text, url: text });
const BASICS = { name: text, label: text, image: text, email: texts, phone: texts, url: texts, summary: text };
const basics = v.object({ ...BASICS, location: checkedLater, profiles: checkedLater });

export const JSON_RESUME_KEYS = ["basics", ...Object.keys(JSON_SECTIONS)];

const file = v.object(
  Object.fromEntries(
    [...JSON_RESUME_KEYS, "meta", "headings", "$schema", "design", "locale", "settings"].map((name) => [
      name,
      checkedLater,
    ]),
  ),
);

/** Used only to make the JSON Schema. */
export const JSON_RESUME_FIELDS = {
  basics: v.nullish(
    v.object({
      ...BASICS,
      location: v.nullish(v.union([location, v.string()])),
      profiles: v.nullish(v.array(profile)),
    }),
  ),
  ...Object.fromEntries(
    Object.entries(JSON_SECTIONS).map(([name, { schema }]) => [
      name,
      v.nullish(v.array(v.nullish(v.union([schema, v.string()])))),
    ]),
  ),
};

/** The items that are not empty, each with its path. A single item counts as a list of one. */
function itemsOf(input: unknown, path: DataPath): [item: unknown, path: DataPath][] {
  const items: [unknown, DataPath][] = Array.isArray(input)
    ? input.map((item, index) => [item, [...path, index]])
    : [[input, path]];
  return items.filter(([item]) => !isEmpty(item));
}

function profileOf(input: unknown, path: DataPath, { header }: ResumeDesign, problems: InputProblems): Contact[] {
  const {
    network,
    username,
    url: typedUrl,
  } = readLeniently(profile, typeof input === "string" ? { url: input } : input, path, problems).fields;
  const knownNetwork = findNetwork(network ?? "");
  const url = urlOf(typedUrl) ?? profileUrl(knownNetwork, username ?? "");
  const shownUrl = withoutScheme(url ?? typedUrl ?? "");
  // The URL is shown alone only if it contains both the network's name and the username.
  const urlSaysAll = [network?.replaceAll(" ", ""), username].every((each) =>
    shownUrl.toLowerCase().includes(each?.toLowerCase() ?? ""),
  );
  const showsUrl = urlSaysAll && (header.connections.display_urls_instead_of_usernames || !username);
  const label = showsUrl ? shownUrl : [network, username || shownUrl].filter(Boolean).join(": ");
  return username || shownUrl ? [{ icon: networkIcon(network ?? "link"), text: label, url }] : [];
}

export function readJsonResume(data: unknown, settings: ResumeSettings, problems: InputProblems): Cv {
  const {
    design,
    labels: labelsOption,
    locale: { labels },
  } = settings;
  const topLevel = readLeniently(file, data, [], problems);
  const { fields, pathOf } = readLeniently(basics, topLevel.fields.basics, ["basics"], problems);
  const place = typeof fields.location === "string" ? { address: fields.location } : fields.location;
  const { address, city, region, postalCode, countryCode } = readLeniently(
    location,
    place,
    pathOf("location"),
    problems,
  ).fields;
  const locationText = [
    ...(address?.split("\n").map((line) => line.trim()) ?? []),
    city,
    [region, postalCode].filter(Boolean).join(" "),
    countryCode,
  ]
    .filter(Boolean)
    .join(", ");
  // Some editors export the sections' titles as `headings`.
  const headings = Object.entries(isPlainObject(topLevel.fields.headings) ? topLevel.fields.headings : {});
  const titles = new Map([
    ...Object.entries(labels),
    ...headings.flatMap(([name, title]) => (title && typeof title === "string" ? [[name, title] as const] : [])),
    ...Object.entries(labelsOption ?? {}).flatMap(([name, title]) => (title ? [[name, title] as const] : [])),
  ]);
  const sections = Object.entries(JSON_SECTIONS).map(([name, { kind, read }]): CvSection => {
    const entries = itemsOf(topLevel.fields[name], topLevel.pathOf(name)).map(([item, path]) =>
      read(item, path, labels, problems),
    );
    return { key: name === "work" ? "experience" : name, title: titles.get(name) ?? name, kind, entries };
  });
  const summary = [{ path: pathOf("summary"), fields: { TEXT: parseMarkup(fields.summary) } }];
  return {
    name: richTextOf(fields.name),
    headline: richTextOf(fields.label),
    photo: fields.image ? { source: fields.image, path: pathOf("image"), isRequired: false } : undefined,
    contacts: [
      ...(locationText ? [locationContact(locationText)] : []),
      ...(fields.email?.map(emailContact) ?? []),
      ...(fields.phone?.map((each) => phoneContact(each)) ?? []),
      ...(fields.url?.map(websiteContact) ?? []),
      ...itemsOf(fields.profiles, pathOf("profiles")).flatMap(([item, path]) =>
        profileOf(item, path, design, problems),
      ),
    ],
    sections: [{ key: "summary", title: labels.summary, kind: "text", entries: summary }, ...sections],
  };
}
