/**
 * Macros by name, without the backslash. Each has a body, a number of arguments, and a default if the first is
 * optional.
 */
export type Macros = Readonly<Record<string, readonly [body: string, count: number, firstDefault?: string]>>;

const tex = String.raw;

const labelledArrow = (arrow: string) => [tex`\mathrel{\underset{#1}{\overset{#2}{${arrow}}}}`, 2, ""] as const;
const harpoons = (above: string, below: string) => tex`\mathrel{\mathrlap{\raise.1em{${above}}}\lower.1em{${below}}}`;
const bonds = (...lines: [height: number, line: string][]) =>
  tex`{${lines.map(([height, line]) => tex`\rlap{\raise${height}em{${line}}}`).join("")}\phantom{-}}`;

const DASHES = tex`\kern.06em\rule[.225em]{.15em}{.05em}\kern.1em\rule[.225em]{.15em}{.05em}\kern.1em\rule[.225em]{.15em}{.05em}`;
const MOSTLY_RIGHT = harpoons(tex`{-}\!\!{\rightharpoonup}`, tex`\kern.2em{\leftharpoondown}\kern.25em`);
const MOSTLY_LEFT = harpoons(tex`\kern.2em{\rightharpoonup}`, tex`{\leftharpoondown}\!\!{-}`);

/**
 * mhchem's arrows and bonds are in a font that would be one more package, so these macros build them from other signs.
 */
export const BUILT_IN_MACROS: Macros = {
  bm: [tex`\boldsymbol{#1}`, 1],
  mhchemleftarrow: [tex`\leftarrow`, 0],
  mhchemrightarrow: [tex`\rightarrow`, 0],
  mhchemleftrightarrow: [tex`\leftrightarrow`, 0],
  mhchemlongleftarrow: [tex`\longleftarrow`, 0],
  mhchemlongrightarrow: [tex`\longrightarrow`, 0],
  mhchemlongleftrightarrow: [tex`\longleftrightarrow`, 0],
  mhchemlongleftrightarrows: [tex`\leftrightarrows`, 0],
  mhchemlongrightleftharpoons: [tex`\rightleftharpoons`, 0],
  mhchemlongRightleftharpoons: [MOSTLY_RIGHT, 0],
  mhchemlongLeftrightharpoons: [MOSTLY_LEFT, 0],
  mhchemxleftarrow: [tex`\xleftarrow`, 0],
  mhchemxrightarrow: [tex`\xrightarrow`, 0],
  mhchemxleftrightarrow: [tex`\xleftrightarrow`, 0],
  mhchemxrightleftharpoons: [tex`\xrightleftharpoons`, 0],
  mhchemxleftrightarrows: labelledArrow(tex`\leftrightarrows`),
  mhchemxRightleftharpoons: labelledArrow(MOSTLY_RIGHT),
  mhchemxLeftrightharpoons: labelledArrow(MOSTLY_LEFT),
  tripledash: [bonds([0, DASHES]), 0],
  mhchemBondTD: [bonds([-0.1, "-"], [0.1, DASHES]), 0],
  mhchemBondTDD: [bonds([-0.2, "-"], [0, "-"], [0.2, DASHES]), 0],
  mhchemBondDTD: [bonds([-0.2, "-"], [0, DASHES], [0.2, "-"]), 0],
};
