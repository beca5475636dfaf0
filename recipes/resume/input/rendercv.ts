// Reads the `cv` of a RenderCV file.

import * as v from "valibot";
import { strictObject } from "../../shared/fields.js";
import { expecting, suggestName } from "../../shared/parse.js";
import type { Contact, Cv, CvSection } from "../cv.js";
import type { ResumeDesign } from "../design/themes.js";
import { hasIcon } from "../icons.js";
import { parseMarkup } from "../text/markup/parse.js";
import { textOf, urlOf, withoutScheme } from "../text/rich-text.js";
import { placeholdersIn } from "../text/template.js";
import {
  emailContact,
  findNetwork,
  locationContact,
  NETWORKS,
  networkIcon,
  phoneContact,
  profileUrl,
  websiteContact,
} from "./contacts.js";
import { PART_KEYS } from "./earlier-keys.js";
import { listOf, scalar, text, texts } from "./fields.js";
import { isPlainObject } from "./merge.js";
import { sortEntries } from "./order.js";
import { entryOrder } from "./parts.js";
import { findMisspeltName, type InputProblems, isEmpty } from "./problems.js";
import { type EntryContext, entrySchema, readSection } from "./rendercv-entries.js";
import type { ResumeSettings } from "./settings.js";

const NETWORK_NAMES = [...NETWORKS.keys()];
const network = v.pipe(
  scalar,
  v.check(
    (name) => findNetwork(name) !== undefined || !findMisspeltName(name, NETWORK_NAMES),
    expecting(({ input }) => ({
      expected: "a known network",
      hint: suggestName(String(input), NETWORK_NAMES),
    })),
  ),
);

const HEADER_FIELDS = {
  name: text,
  headline: text,
  location: text,
  email: texts,
  photo: text,
  phone: texts,
  website: texts,
  social_networks: listOf(strictObject({ network, username: scalar })),
  custom_connections: listOf(strictObject({ fontawesome_icon: text, placeholder: scalar, url: text })),
};

/** Used only to make the JSON Schema. */
export const cvSchema = strictObject({
  ...HEADER_FIELDS,
  sections: v.nullish(v.record(v.string(), v.nullish(v.array(entrySchema)))),
});

/** These are not RenderCV's, but files have them for a template of their own. They print as a first section. */
const SUMMARY_KEYS = ["summary", "intro"];

const cv = v.object(
  {
    ...HEADER_FIELDS,
    // The headline's name in RenderCV 1.
    label: text,
    sort_entries: entryOrder,
    sections: v.nullish(v.custom<object>(isPlainObject, "sections by their titles")),
  },
  "fields, such as name and sections",
);

function contactsOf(
  fields: v.InferOutput<typeof cv>,
  { header: { connections } }: ResumeDesign,
  problems: InputProblems,
) {
  const socialContact = ({ network: typed, username }: { network: string; username: string }): Contact => {
    const name = findNetwork(typed);
    if (!name) return { icon: networkIcon(typed), url: profileUrl(name, username), text: `${typed}: ${username}` };
    const icon = networkIcon(name);
    const url = profileUrl(name, username);
    // Google Scholar's usernames are random codes, so the network's name is shown instead.
    if (name === "Google Scholar") return { icon, url, text: name };
    return connections.display_urls_instead_of_usernames && url
      ? { icon, url, text: withoutScheme(url) }
      : { icon, url, text: username, network: name };
  };
  const custom = fields.custom_connections?.map(({ fontawesome_icon, placeholder, url }, index): Contact => {
    const icon = fontawesome_icon?.replace(/^(fa-\w+ )?fa-/, "") || "link";
    const path = ["cv", "custom_connections", index];
    if (!hasIcon(icon))
      problems.addDiagnostic(
        "unsupported_option",
        [...path, "fontawesome_icon"],
        `Font Awesome has no free icon "${icon}", so a link stands for it.`,
      );
    if (url && !urlOf(url))
      problems.addFault([...path, "url"], `"${url}" is not an address`, 'start it with "https://".');
    return { icon: hasIcon(icon) ? icon : "link", text: placeholder, url: urlOf(url) };
  });
  return new Map<string, readonly Contact[] | undefined>([
    ["location", fields.location ? [locationContact(textOf(parseMarkup(fields.location)))] : []],
    ["email", fields.email?.map(emailContact)],
    ["phone", fields.phone?.map((each) => phoneContact(each, connections.phone_number_format))],
    ["website", fields.website?.map(websiteContact)],
    ["social_networks", fields.social_networks?.map(socialContact)],
    ["custom_connections", custom],
  ]);
}

/** RenderCV lets `cv` have keys of the user's own. Those that are not printed give a warning. */
function readOtherKeys(data: Readonly<Record<string, unknown>>, context: EntryContext): CvSection[] {
  const { labels, problems } = context;
  const names = Object.keys(cv.entries).filter((name) => name !== "label" || !data.headline);
  return problems.findCustomKeys(data, [...names, ...PART_KEYS], ["cv"]).flatMap((key) => {
    const [value, path] = [data[key], ["cv", key]];
    if (SUMMARY_KEYS.includes(key))
      return { ...readSection(key, [value].flat(), path, context), title: labels.summary, titlePath: undefined };
    // Beside `sections`, a list is more likely to have been moved out to hide it.
    if (Array.isArray(value) && isEmpty(data.sections)) return readSection(key, value, path, context);
    const place = Array.isArray(value) ? "cv.sections" : "cv.custom_connections or cv.sections";
    problems.addDiagnostic(
      "left_out",
      path,
      `It is left out, since cv has no such field. To show it, move it to ${place}.`,
    );
    return [];
  });
}

export function readRenderCv(
  data: unknown,
  { design, locale, isEarlierVersion }: ResumeSettings,
  problems: InputProblems,
): Cv {
  const fields = problems.parseValidFields(cv, data, ["cv"]);
  const contacts = contactsOf(fields, design, problems);
  const entryTemplates = Object.values(design.templates).flatMap((each) =>
    isPlainObject(each) ? Object.values(each) : [],
  );
  const context = {
    used: new Set(placeholdersIn(entryTemplates.join("\n"))),
    labels: locale.labels,
    isEarlierVersion,
    problems,
  };
  const titles = Object.keys(fields.sections ?? {});
  const numericTitle = titles.find((title) => /^\d+$/.test(title));
  if (numericTitle && titles.length > 1)
    problems.addDiagnostic(
      "unsupported_option",
      ["cv", "sections"],
      `Titles that are numbers come first. To keep one in its place, write it with a space: "${numericTitle} ".`,
    );
  const sections = [
    ...readOtherKeys(isPlainObject(data) ? data : {}, context),
    ...Object.entries(fields.sections ?? {}).map(([key, entries]) =>
      readSection(key, entries, ["cv", "sections", key], context),
    ),
  ];
  return {
    name: parseMarkup(fields.name),
    headline: parseMarkup(fields.headline || fields.label),
    photo: fields.photo ? { source: fields.photo, path: ["cv", "photo"], isRequired: true } : undefined,
    // Contacts keep the order in which their keys were written.
    contacts: Object.keys(isPlainObject(data) ? data : {}).flatMap((key) => contacts.get(key) ?? []),
    sections: sortEntries(sections, fields.sort_entries),
  };
}
