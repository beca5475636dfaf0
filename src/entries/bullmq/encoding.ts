// Encodes job data as JSON, which is how BullMQ stores it.
//
// JSON refuses a bigint, and changes dates, bytes, NaN and undefined. So each of those is tagged: for example, 5n
// becomes { $octavo: "bigint", value: "5" }. Everything else stays as it is, and can be read in a dashboard. A date also
// has `localDay` and `isBoundary` from the producer's time zone, because a worker may be in another.
import { types } from "node:util";
import { type LocalDate, type LocalDates, localDateOf } from "../../../recipes/shared/calendar-day.js";
import { invalid, isRecord } from "../../base/check.js";

const TAG = "$octavo";

const tagValue = (kind: string, value: unknown = null) => ({ [TAG]: kind, value });
const toBase64 = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
const mapValues = (record: object, change: (value: unknown) => unknown) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

function encodeDate(date: Date): unknown {
  if (Number.isNaN(date.getTime())) return tagValue("Date", "");
  const { day, isBoundary } = localDateOf(date);
  return { ...tagValue("Date", date.toJSON()), localDay: new Date(day).toJSON()?.split("T")[0], isBoundary };
}

/** The value must have passed `checkPortable`. */
export function encodeJobData(value: unknown): unknown {
  if (value === undefined) return tagValue("undefined");
  if (typeof value === "bigint") return tagValue("bigint", String(value));
  if (Object.is(value, -0)) return tagValue("number", "-0");
  if (typeof value === "number" && !Number.isFinite(value)) return tagValue("number", String(value));
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, encodeJobData);
  if (types.isDate(value)) return encodeDate(value);
  if (types.isUint8Array(value)) return tagValue(Buffer.isBuffer(value) ? "Buffer" : "Uint8Array", toBase64(value));
  if (types.isArrayBuffer(value)) return tagValue("ArrayBuffer", toBase64(new Uint8Array(value)));
  if (types.isMap(value)) return tagValue("Map", encodeJobData([...value]));
  if (types.isSet(value)) return tagValue("Set", encodeJobData([...value]));
  return TAG in value ? tagValue("Object", encodeJobData(Object.entries(value))) : mapValues(value, encodeJobData);
}

const isPair = (value: unknown): value is [unknown, unknown] => Array.isArray(value) && value.length === 2;

function untagValue(kind: unknown, value: unknown): unknown {
  if (kind === "undefined") return undefined;
  if (typeof value === "string") {
    if (kind === "bigint" && /^-?\d+$/.test(value)) return BigInt(value);
    if (kind === "number") return Number(value);
    if (kind === "Date") return new Date(value);
    if (kind === "Buffer") return Buffer.from(value, "base64");
    if (kind === "Uint8Array") return new Uint8Array(Buffer.from(value, "base64"));
    if (kind === "ArrayBuffer") return new Uint8Array(Buffer.from(value, "base64")).buffer;
  } else if (Array.isArray(value)) {
    if (kind === "Set") return new Set(value);
    if (kind === "Map" && value.every(isPair)) return new Map(value);
    if (kind === "Object" && value.every(isPair)) return Object.fromEntries(value);
  }
  const hint = "add jobs with createProducer(), from a version of Octavo no newer than the worker's.";
  throw invalid("job", `The job holds a value tagged ${JSON.stringify(kind)} that cannot be read.`, hint);
}

export function decodeJobData(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(decodeJobData);
  if (!isRecord(json)) return json;
  return TAG in json ? untagValue(json[TAG], decodeJobData(json.value)) : mapValues(json, decodeJobData);
}

/** Returns `undefined` for a date that has no `localDay`. The worker then reads that date in its own time zone. */
function localDateIn({ localDay, isBoundary }: Readonly<Record<string, unknown>>): LocalDate | undefined {
  const day = new Date(`${localDay}T00:00:00Z`).getTime();
  return Number.isNaN(day) ? undefined : { day, isBoundary: isBoundary === true };
}

/** Collects the calendar day of each date in encoded data, in the producer's time zone. */
export function sentDates(json: unknown, found = new Map<number, LocalDate>()): LocalDates {
  if (isRecord(json) && json[TAG] === "Date") {
    const local = localDateIn(json);
    if (local) found.set(new Date(String(json.value)).getTime(), local);
  } else if (typeof json === "object" && json !== null) {
    for (const child of Object.values(json)) sentDates(child, found);
  }
  return found;
}

/**
 * Two equal instants differ if they would print as different days. That happens when the instant is the start or the
 * end of a local day for only one of the two producers.
 */
function isSameDate(a: Readonly<Record<string, unknown>>, b: Readonly<Record<string, unknown>>): boolean {
  if (a.value !== b.value) return false;
  if (!localDateIn(a) || !localDateIn(b)) return true;
  const [dayA, dayB] = [a, b].map((date) => (date.isBoundary ? date.localDay : String(date.value).split("T")[0]));
  return dayA === dayB;
}

const isUndefined = (json: unknown) => json === undefined || (isRecord(json) && json[TAG] === "undefined");

/** Compares encoded data. The order of an object's fields does not count, nor does a field that is `undefined`. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (isUndefined(a) && isUndefined(b)) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isSameData(item, b[index]));
  if (!isRecord(a) || !isRecord(b)) return a === b;
  if (a[TAG] === "Date" && b[TAG] === "Date") return isSameDate(a, b);
  const [fieldsA, fieldsB] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
  const keys = new Set([...fieldsA.keys(), ...fieldsB.keys()]);
  return [...keys].every((key) => isSameData(fieldsA.get(key), fieldsB.get(key)));
}
