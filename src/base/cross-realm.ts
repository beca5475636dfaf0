// Type tests that work across realms. Test runners such as Jest run code in a separate realm, which has its own `Date` and
// `Uint8Array`. There, `instanceof` is false for a value that Node made, such as the result of `readFileSync`.

const hasTag = (value: unknown, kind: string) => Object.prototype.toString.call(value) === `[object ${kind}]`;

export const isDate = (value: unknown): value is Date => hasTag(value, "Date");
export const isPromise = (value: unknown): value is Promise<unknown> => hasTag(value, "Promise");
export const isArrayBuffer = (value: unknown): value is ArrayBuffer => hasTag(value, "ArrayBuffer");
export const isUint8Array = (value: unknown): value is Uint8Array => hasTag(value, "Uint8Array");
