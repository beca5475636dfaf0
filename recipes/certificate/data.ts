import * as v from "valibot";
import { DATA_FILE_FIELDS, day, plainString, requiredText, strictObject } from "../shared/fields.js";

/** Text shrinks to fit the one page. Past these lengths it could no longer be read. */
const maxCharacters = (limit: number) => v.maxLength<string, number, string>(limit, `at most ${limit} characters`);

export const certificateData = strictObject({
  ...DATA_FILE_FIELDS,
  title: v.pipe(requiredText, maxCharacters(500)),
  recipient: v.pipe(requiredText, maxCharacters(1000)),
  date: day,
  body: v.nullish(v.pipe(plainString, maxCharacters(3000))),
  sealLine: v.nullish(v.pipe(plainString, maxCharacters(500))),
});

export type CheckedCertificate = v.InferOutput<typeof certificateData>;
