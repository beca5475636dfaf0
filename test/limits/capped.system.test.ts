// Each case runs in a process with a small heap, which is killed if it takes long.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/base/limits.js";
import { OTHERS, PAST } from "./cases.mjs";

function outcomes(group, names, heap) {
  const args = [`--max-old-space-size=${heap}`, "test/limits/cases.mjs", group, ...names];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: 90_000 });
  expect(status, stderr).toBe(0);
  return Object.fromEntries(JSON.parse(stdout).map((outcome, index) => [names[index], outcome]));
}

const all = (names, outcome) => Object.fromEntries(names.map((name) => [name, outcome]));

// The fonts here have too few glyphs to reach their limit, so limits.test.ts makes one up.
const REACHABLE = Object.keys(LIMITS).filter((limit) => limit !== "fontGlyphs");

test.each(REACHABLE)("input past the limit on %s is refused", (limit) => {
  const names = Object.keys(PAST[limit]);
  // A fault in a data file is listed with the others in that file, and has no details of its own.
  const outcome = { code: "limit_exceeded", ...(limit !== "yamlAliases" && { limit }) };
  expect(outcomes(limit, names, 160)).toEqual(all(names, outcome));
});

test.each(Object.keys(OTHERS))("broken or huge input ends as %s", (code) => {
  const names = Object.keys(OTHERS[code]);
  expect(outcomes(code, names, code === "rendered" ? 512 : 160)).toEqual(all(names, { code }));
});
