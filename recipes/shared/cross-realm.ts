// Test runners such as Jest run code in a realm of its own, where `instanceof` fails for objects that Node has made.
//
// src/base/cross-realm.ts has the same checks, but recipes import only the public API. A test keeps the two in step.

const isA = (value: unknown, kind: string) => Object.prototype.toString.call(value) === `[object ${kind}]`;

export const isDate = (value: unknown): value is Date => isA(value, "Date");
export const isPromise = (value: unknown): value is Promise<unknown> => isA(value, "Promise");
export const isArrayBuffer = (value: unknown): value is ArrayBuffer => isA(value, "ArrayBuffer");
