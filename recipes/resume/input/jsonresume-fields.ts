// Reads an object of a JSON Resume as people really write it: with older field names, other spellings and extra fields.

import * as v from "valibot";
import type { DataPath } from "../cv.js";
import { isPlainObject } from "./merge.js";
import { type InputProblems, isEmpty } from "./problems.js";

/**
 * Names from earlier versions of JSON Resume and from exporters, with the fields that each may mean. An alias applies
 * only if the object's schema has no field of that name.
 */
const FIELD_ALIASES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    website: ["url"],
    link: ["url"],
    picture: ["image"],
    photo: ["image"],
    company: ["name", "organization"],
    organisation: ["organization", "entity"],
    school: ["institution"],
    degree: ["studyType"],
    gpa: ["score"],
    grade: ["score"],
    percentage: ["score"],
    jobLocation: ["location"],
    schoolLocation: ["location"],
    tel: ["phone"],
    technologies: ["keywords"],
    headline: ["label"],
    title: ["name", "position"],
    name: ["title", "language", "organization", "institution"],
    level: ["fluency"],
    summary: ["description"],
    description: ["summary"],
    date: ["releaseDate"],
    country: ["countryCode"],
    state: ["region"],
    experience: ["work"],
    certifications: ["certificates"],
    hobbies: ["interests"],
  }),
);

/** "start_date" is "startDate", and "role" is "roles". */
const normalizeKey = (name: string) => name.toLowerCase().replace(/[-_ ]|s$/g, "");

export interface LenientResult<Fields> {
  readonly fields: Fields;
  /** A field's path, with the key that the user typed. */
  pathOf(name: string): DataPath;
}

export function readLeniently<Entries extends v.ObjectEntries>(
  schema: v.ObjectSchema<Entries, undefined>,
  input: unknown,
  path: DataPath,
  problems: InputProblems,
): LenientResult<v.InferOutput<typeof schema>> {
  const names = Object.keys(schema.entries);
  const typedKeys = new Map<string, string>();
  const values = new Map(isPlainObject(input) ? Object.entries(input).filter(([, value]) => !isEmpty(value)) : []);
  for (const [key, value] of [...values].filter(([each]) => !names.includes(each))) {
    const choices = [
      ...names.filter((each) => normalizeKey(each) === normalizeKey(key)),
      ...(FIELD_ALIASES.get(key) ?? []),
    ];
    const name = choices.find((each) => names.includes(each) && !values.has(each));
    if (!name) continue;
    values.set(name, value).delete(key);
    typedKeys.set(name, key);
  }
  const pathOf = (name: string) => [...path, typedKeys.get(name) ?? name];
  const fields = Object.fromEntries(values);
  for (const key of problems.findCustomKeys(fields, names, path))
    problems.addDiagnostic("left_out", pathOf(key), `JSON Resume has no field "${key}" here, so it is left out.`);
  const objectSchema = v.object(schema.entries, `fields, such as ${names[0]}`);
  return {
    fields: problems.parseValidFields<v.InferOutput<typeof schema>>(
      objectSchema,
      isPlainObject(input) || isEmpty(input) ? fields : input,
      path,
    ),
    pathOf,
  };
}
