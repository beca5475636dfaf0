// Reads the `cv` of a RenderCV file.

import * as v from "valibot";
import { strictObject } from "../../shared/fields.js";
import { expecting, suggestName } from "../../shared/parse.js";
import type { Contact, Cv } from "../cv.js";
import type { ResumeDesign } from "../design/themes.js";
import { hasIcon } from "../icons.js";
import { parseInlineMarkdown, urlOf, withoutScheme } from "../text/rich-text.js";
import { placeholdersIn } from "../text/template.js";
import {
  emailContact,
  findNetwork,
  locationContact,
  NETWORKS,
  phoneContact,
  profileUrl,
  websiteContact,
} from "./contacts.js";
import { listOf, scalar, text, texts } from "./fields.js";
import { isPlainObject } from "./merge.js";
import type { InputProblems } from "./problems.js";
import { entrySchema, readSection } from "./rendercv-entries.js";

const NETWORK_NAMES = [...NETWORKS.keys()];
const network = v.pipe(
  scalar,
  v.check(
    (name) => findNetwork(name) !== undefined,
    expecting(({ input }) => ({
      expected: "a known network",
      hint: `${suggestName(String(input), NETWORK_NAMES)} Others go in custom_connections.`,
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

const cv = strictObject({
  ...HEADER_FIELDS,
  sections: v.nullish(v.custom<object>(isPlainObject, "sections by their titles")),
});

function contactsOf(
  fields: v.InferOutput<typeof cv>,
  { header: { connections } }: ResumeDesign,
  problems: InputProblems,
) {
  const socialContact = ({ network: typed, username }: { network: string; username: string }): Contact => {
    const name = findNetwork(typed) ?? typed;
    const [icon = "link"] = NETWORKS.get(name) ?? [];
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
    ["location", fields.location ? [locationContact(fields.location)] : []],
    ["email", fields.email?.map(emailContact)],
    ["phone", fields.phone?.map((each) => phoneContact(each, connections.phone_number_format))],
    ["website", fields.website?.map(websiteContact)],
    ["social_networks", fields.social_networks?.map(socialContact)],
    ["custom_connections", custom],
  ]);
}

export function readRenderCv(data: unknown, design: ResumeDesign, problems: InputProblems): Cv {
  const fields = problems.parseValidFields(cv, data, ["cv"]);
  const contacts = contactsOf(fields, design, problems);
  const entryTemplates = Object.values(design.templates).flatMap((each) =>
    isPlainObject(each) ? Object.values(each) : [],
  );
  const used = new Set(placeholdersIn(entryTemplates.join("\n")));
  const titles = Object.keys(fields.sections ?? {});
  const numericTitle = titles.find((title) => /^\d+$/.test(title));
  if (numericTitle && titles.length > 1)
    problems.addDiagnostic(
      "unsupported_option",
      ["cv", "sections"],
      `Titles that are numbers come first. To keep one in its place, write it with a space: "${numericTitle} ".`,
    );
  return {
    name: parseInlineMarkdown(fields.name),
    headline: parseInlineMarkdown(fields.headline),
    photo: fields.photo ? { source: fields.photo, path: ["cv", "photo"], isRequired: true } : undefined,
    // Contacts keep the order in which their keys were written.
    contacts: Object.keys(isPlainObject(data) ? data : {}).flatMap((key) => contacts.get(key) ?? []),
    sections: Object.entries(fields.sections ?? {}).map(([key, entries]) => readSection(key, entries, used, problems)),
  };
}
