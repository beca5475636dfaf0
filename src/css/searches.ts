// The parts of selectors that look at many other elements. css-select searches anew for each element, which takes
// quadratic time for `:nth-child()` or `~` in a long table, and exponential time for `a b c d e f` in a deep tree. Here each
// answer is remembered, so a part is tested at most once for each element.

import type { MatchNode, NodeTest } from "./element-tree.js";

export function remembered(test: NodeTest): NodeTest {
  return (node) => (node.recall(test) ?? node.remember(test, Number(test(node)))) === 1;
}

/** Whether any ancestor, any earlier sibling or any later sibling passes the test. */
export function anyInDirection(direction: "parent" | "previous" | "next", test: NodeTest): NodeTest {
  // An element remembers whether it passes, or any beyond it.
  const search: NodeTest = (node) => {
    const visited: MatchNode[] = [];
    let answer: number | undefined;
    for (let at = node[direction]; at && answer === undefined; at = at[direction]) {
      answer = at.recall(search);
      if (answer !== undefined) break;
      visited.push(at);
      if (test(at)) answer = 1;
    }
    for (const each of visited) each.remember(search, answer ?? 0);
    return answer === 1;
  };
  return search;
}

export const anyChild = (test: NodeTest): NodeTest => remembered((node) => node.children.some(test));

export function anyDescendant(test: NodeTest): NodeTest {
  const search: NodeTest = anyChild((child) => test(child) || (child.children.length > 0 && search(child)));
  return search;
}

/**
 * Gives an element's position among some of its siblings, from 0. `kindOf` says which are counted together. The positions
 * of all the siblings are found at once.
 */
export function positionAmong(kindOf: (node: MatchNode) => unknown, fromEnd: boolean): (node: MatchNode) => number {
  const position = (node: MatchNode): number => {
    const known = node.recall(position);
    if (known !== undefined) return known;
    const counts = new Map<unknown, number>();
    for (const sibling of fromEnd ? node.siblings.toReversed() : node.siblings) {
      const kind = kindOf(sibling);
      counts.set(kind, sibling.remember(position, counts.get(kind) ?? 0) + 1);
    }
    return node.recall(position) ?? 0;
  };
  return position;
}
