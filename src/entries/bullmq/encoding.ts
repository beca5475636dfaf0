// Job data as JSON, which is how BullMQ stores it. JSON refuses a bigint, and changes dates, bytes, NaN and undefined,
// so each of those becomes { $octavo: kind, value }. All else stays as it is, and can be read in a dashboard.
// A date also says how its producer read it, as `localDay` and `isBoundary`, since a worker may be in another time zone.
import { types } from "node:util";
import { type LocalDate, type LocalDates, localDateOf } from "../../../recipes/shared/calendar-day.js";
import { invalid, isRecord } from "../../base/check.js";

const TAG = "$octavo";

const tagged = (kind: string, value: unknown = null) => ({ [TAG]: kind, value });
const base64 = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
const mapValues = (record: object, change: (value: unknown) => unknown) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

function encodeDate(date: Date): unknown {
  if (Number.isNaN(date.getTime())) return tagged("Date", "");
  const { day, isBoundary } = localDateOf(date);
  return { ...tagged("Date", date.toJSON()), localDay: new Date(day).toJSON()?.split("T")[0], isBoundary };
}

/** Takes what `checkPortable` has passed. */
export function encode(value: unknown): unknown {
  if (value === undefined) return tagged("undefined");
  if (typeof value === "bigint") return tagged("bigint", String(value));
  if (Object.is(value, -0)) return tagged("number", "-0");
  if (typeof value === "number" && !Number.isFinite(value)) return tagged("number", String(value));
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, encode);
  if (types.isDate(value)) return encodeDate(value);
  if (types.isUint8Array(value)) return tagged(Buffer.isBuffer(value) ? "Buffer" : "Uint8Array", base64(value));
  if (types.isArrayBuffer(value)) return tagged("ArrayBuffer", base64(new Uint8Array(value)));
  if (types.isMap(value)) return tagged("Map", encode([...value]));
  if (types.isSet(value)) return tagged("Set", encode([...value]));
  return TAG in value ? tagged("Object", encode(Object.entries(value))) : mapValues(value, encode);
}

const isPair = (value: unknown): value is [unknown, unknown] => Array.isArray(value) && value.length === 2;

function untag(kind: unknown, value: unknown): unknown {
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

export function decode(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(decode);
  if (!isRecord(json)) return json;
  return TAG in json ? untag(json[TAG], decode(json.value)) : mapValues(json, decode);
}

/** Undefined for a date that does not say how it was read, which the worker then reads in its own time zone. */
function localDateIn({ localDay, isBoundary }: Readonly<Record<string, unknown>>): LocalDate | undefined {
  const day = new Date(`${localDay}T00:00:00Z`).getTime();
  return Number.isNaN(day) ? undefined : { day, isBoundary: isBoundary === true };
}

/** How the producer read the dates in encoded data. */
export function sentDates(json: unknown, found = new Map<number, LocalDate>()): LocalDates {
  if (isRecord(json) && json[TAG] === "Date") {
    const local = localDateIn(json);
    if (local) found.set(new Date(String(json.value)).getTime(), local);
  } else if (typeof json === "object" && json !== null) {
    for (const child of Object.values(json)) sentDates(child, found);
  }
  return found;
}

/** The same instant is another date if it starts or ends a day for only one of two producers, and so prints as another day. */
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
