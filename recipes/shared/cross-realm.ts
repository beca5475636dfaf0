// In a test runner's own realm, `instanceof` fails for what Node itself has made.

const isA = (value: unknown, kind: string) => Object.prototype.toString.call(value) === `[object ${kind}]`;

export const isDate = (value: unknown): value is Date => isA(value, "Date");
export const isPromise = (value: unknown): value is Promise<unknown> => isA(value, "Promise");
export const isArrayBuffer = (value: unknown): value is ArrayBuffer => isA(value, "ArrayBuffer");
