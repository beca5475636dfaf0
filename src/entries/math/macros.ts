/** By name, without the backslash: the body, how many arguments it takes, and the default of an optional first one. */
export type Macros = Readonly<Record<string, readonly [body: string, count: number, first?: string]>>;

const tex = String.raw;

const labelled = (arrow: string) => [tex`\mathrel{\underset{#1}{\overset{#2}{${arrow}}}}`, 2, ""] as const;
const harpoons = (above: string, below: string) => tex`\mathrel{\mathrlap{\raise.1em{${above}}}\lower.1em{${below}}}`;
const bonds = (...lines: [height: number, line: string][]) =>
  tex`{${lines.map(([height, line]) => tex`\rlap{\raise${height}em{${line}}}`).join("")}\phantom{-}}`;

const DASHES = tex`\kern.06em\rule[.225em]{.15em}{.05em}\kern.1em\rule[.225em]{.15em}{.05em}\kern.1em\rule[.225em]{.15em}{.05em}`;
const MOSTLY_RIGHT = harpoons(tex`{-}\!\!{\rightharpoonup}`, tex`\kern.2em{\leftharpoondown}\kern.25em`);
const MOSTLY_LEFT = harpoons(tex`\kern.2em{\rightharpoonup}`, tex`{\leftharpoondown}\!\!{-}`);

/** mhchem's arrows and bonds are in a font of their own, which would be one more package. These stand in for them. */
export const BUILT_IN: Macros = {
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
  mhchemxleftrightarrows: labelled(tex`\leftrightarrows`),
  mhchemxRightleftharpoons: labelled(MOSTLY_RIGHT),
  mhchemxLeftrightharpoons: labelled(MOSTLY_LEFT),
  tripledash: [bonds([0, DASHES]), 0],
  mhchemBondTD: [bonds([-0.1, "-"], [0.1, DASHES]), 0],
  mhchemBondTDD: [bonds([-0.2, "-"], [0, "-"], [0.2, DASHES]), 0],
  mhchemBondDTD: [bonds([-0.2, "-"], [0, DASHES], [0.2, "-"]), 0],
};
