import { type Check, invalid, mismatch, name } from "../base/check.js";

/** These would run code or open a file on the reader's machine. */
const UNSAFE_SCHEMES = ["javascript", "vbscript", "data", "file"];

/** Checks an id, and removes any leading "#". Names that start with "#" are reserved for generated anchors. */
export const anchorId: Check<string> = (value, path) => name(name(value, path).replace(/^#+/, ""), path);

/** A PDF holds a URL in ASCII. What is escaped already stays as it is. */
function percentEncode(url: string): string {
  const utf8 = new TextEncoder();
  return url.replace(/[^!-~]+/g, (run) =>
    Array.from(utf8.encode(run), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(""),
  );
}

/** A URL, or "#" and an id. */
export const linkTarget: Check<string> = (value, path) => {
  const target = name(value, path);
  if (target.startsWith("#")) return `#${anchorId(target, path)}`;
  const scheme = /^([a-z][a-z0-9+-]+):/i.exec(target.trim())?.[1]?.toLowerCase();
  if (!scheme)
    throw mismatch(path, 'a URL or "#id"', value, 'start it with "https://" or "mailto:", or "#" for an id.');
  if (UNSAFE_SCHEMES.includes(scheme)) {
    throw invalid(path, `A link cannot lead to a "${scheme}:" address.`, "link to a web address, or show it as text.");
  }
  return percentEncode(target.trim());
};
