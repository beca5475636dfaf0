import * as v from "valibot";
import { DATA_FILE_FIELDS, day, plainString, requiredText, strictObject } from "../shared/fields.js";

/** Text shrinks to fit the one page. Past these lengths it could no longer be read. */
const upTo = (most: number) => v.maxLength<string, number, string>(most, `at most ${most} characters`);

export const certificateData = strictObject({
  ...DATA_FILE_FIELDS,
  title: v.pipe(requiredText, upTo(500)),
  recipient: v.pipe(requiredText, upTo(1000)),
  date: day,
  body: v.nullish(v.pipe(plainString, upTo(3000))),
  sealLine: v.nullish(v.pipe(plainString, upTo(500))),
});

export type CheckedCertificate = v.InferOutput<typeof certificateData>;
