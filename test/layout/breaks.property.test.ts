// The engine against a model that knows nothing of tokens or nesting: a flat list of lines, with a rank at each joint.
import fc from "fast-check";
import { layout } from "octavo";
import { expect, test } from "vitest";
import { build, SEED, trees } from "../support/generated.js";
import { failure, small, textsOf } from "../support/pages.js";

const [CLEAN, LINES, PREFERRED, FORBIDDEN] = [0, 1, 2, 3];

/** For the joint before each word: whether a break is forced, and the rank of a break there on a page from `start`. */
function joints(model, linesPerPage) {
  const forced = new Set();
  const rules = [];
  /** For each joint that a keepWithNext holds, the first word of what is kept. */
  const keptFrom = new Map();
  /** The blocks that must stay whole, and yet are taller than a page. Each is asked once all forced breaks are known. */
  const tooTall = [];
  let at = 0;
  const walk = (part) => {
    const first = at;
    const end = first + part.words.length;
    const { keepTogether, keepWithNext, breakBefore, breakAfter } = part.options ?? {};
    if (breakBefore) forced.add(first);
    if (breakAfter) forced.add(end);
    if (end > first && keepWithNext) rules.push((joint) => (joint === end ? FORBIDDEN : CLEAN));
    const whole =
      keepTogether === "prefer"
        ? PREFERRED
        : keepTogether || keepWithNext || part.type === "tableRow"
          ? FORBIDDEN
          : CLEAN;
    const unforced = () => Math.min(end, ...[...forced].filter((joint) => joint > first));
    const top = (from) => (keptFrom.has(from) && !forced.has(from) ? top(keptFrom.get(from)) : from);
    const mustSplit = (start) =>
      unforced() - (whole === PREFERRED ? Math.max(start, top(first)) : first) > linesPerPage;
    if (whole === FORBIDDEN) tooTall.push(mustSplit);
    // A block that has split is no longer kept, and neither is one that no page can hold.
    rules.push((joint, start) => (joint > first && joint < end && start <= first && !mustSplit(start) ? whole : CLEAN));
    if (part.type === "text") {
      const { widows = 2, orphans = 2 } = part.options;
      const violates = (joint, start) => joint - Math.max(first, start) < orphans || end - joint < widows;
      rules.push((joint, start) => (joint > first && joint < end && violates(joint, start) ? LINES : CLEAN));
    }
    if (part.type !== "tableRow") part.children.forEach(walk);
    if (end > first && keepWithNext) keptFrom.set(end, first);
    at = end;
  };
  walk(model);
  const rank = (joint, start) => Math.max(...rules.map((rule) => rule(joint, start)));
  return { forced, rank, isTooTall: tooTall.some((mustSplit) => mustSplit(0)) };
}

test("each page ends at its last clean break; failing that, at the least bad one; and failing that, the render fails", () => {
  const seen = { clean: 0, bent: 0, failed: 0 };
  fc.assert(
    fc.property(trees("plain"), fc.integer({ min: 3, max: 12 }), (forest, linesPerPage) => {
      const model = build(forest, "\n");
      const { forced, rank, isTooTall } = joints(model, linesPerPage);
      const { words } = model;
      const choices = (start) => {
        const all = [];
        for (let joint = start + 1; joint <= Math.min(start + linesPerPage, words.length); joint++) {
          if (joint === words.length || forced.has(joint)) return [{ joint, rank: CLEAN }];
          all.push({ joint, rank: rank(joint, start) });
        }
        const least = Math.min(...all.map((each) => each.rank));
        const best = all.filter((each) => each.rank === least);
        return least === CLEAN ? best.slice(-1) : best;
      };

      const expectRefusal = () => {
        seen.failed++;
        const { code } = failure(() => layout(small({ linesPerPage }, model.nodes)));
        expect(["keep_group_too_tall", "row_too_tall"]).toContain(code);
      };

      const relaxed = layout(small({ linesPerPage, overflow: "relax" }, model.nodes)).pages.map(textsOf);
      expect(relaxed.flat()).toEqual(words);
      let start = 0;
      for (const page of words.length > 0 ? relaxed : []) {
        const allowed = choices(start);
        if (allowed[0].rank === FORBIDDEN) return expectRefusal();
        seen[allowed[0].rank === CLEAN ? "clean" : "bent"]++;
        start += page.length;
        expect(allowed.map((each) => each.joint)).toContain(start);
      }
      if (isTooTall) return expectRefusal();
      expect(layout(small({ linesPerPage }, model.nodes)).pages.map(textsOf)).toEqual(relaxed);
    }),
    { seed: SEED, numRuns: Number(process.env.RUNS ?? 1500) },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});
