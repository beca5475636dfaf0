// The schema of the option `columns`.
import * as v from "valibot";
import { numberFrom, optionalString, strictObject } from "../shared/fields.js";
import { rejecting, suggestName } from "../shared/parse.js";
import type { InvoiceColumnName, OwnColumn } from "./types.js";

export const COLUMN_NAMES = [
  "number",
  "sku",
  "name",
  "hsn",
  "qty",
  "unit",
  "price",
  "discount",
  "tax",
  "amount",
] as const satisfies readonly InvoiceColumnName[];

const MAX_COLUMNS = 30;

const columnName = v.picklist(COLUMN_NAMES, (issue) =>
  rejecting(`there is no column ${issue.received}`, suggestName(String(issue.input), COLUMN_NAMES))(issue),
);

const LOOK = {
  align: v.nullish(v.picklist(["start", "center", "end", "left", "right"], "start, center, end, left or right")),
  width: v.nullish(numberFrom(10, 1000, "a width in points, from 10 to 1000")),
};

const builtIn = strictObject({ column: columnName, header: optionalString, ...LOOK });
const header = v.string("a string");
const ofField = strictObject({ header, field: v.string('the name of a field of `extra`, such as "batch"'), ...LOOK });
const ofFunction = strictObject({
  header,
  cell: v.custom<NonNullable<OwnColumn["cell"]>>((value) => typeof value === "function", "a function"),
  ...LOOK,
});

const column = v.lazy((input) => {
  if (typeof input !== "object" || input === null) return columnName;
  return "column" in input ? builtIn : "field" in input ? ofField : ofFunction;
});

export const columnsOption = v.nullish(
  v.pipe(
    v.array(column, 'an array, such as ["name", "qty", "amount"]'),
    v.minLength(1, "at least one column"),
    v.maxLength(MAX_COLUMNS, `at most ${MAX_COLUMNS} columns`),
  ),
);

/** The forms that need no function, for a JSON Schema. */
export const describeColumnsOption = () => v.array(v.union([columnName, builtIn, ofField]));

export type CheckedColumn = v.InferOutput<typeof column>;
