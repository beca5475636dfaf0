// Font Awesome's free icons, from the tables that scripts/build/resume.mjs makes.

type Icons = Readonly<Record<string, readonly [width: number, path: string]>>;

const HEIGHT = 512;
/** Some icons reach a little past their box. */
const MARGIN = 32;

function find(name: string) {
  const usual: Icons = require("#lazy/icons");
  const icons: Icons = Object.hasOwn(usual, name) ? usual : require("#lazy/more-icons");
  return Object.hasOwn(icons, name) ? icons[name] : undefined;
}

export const hasIcon = (name: string) => find(name) !== undefined;

/** In the colour of the text round it. All are as wide as the widest, so that they line up in a column. */
export function iconSvg(name: string, attributes = ""): string {
  const [width, path] = find(name) ?? [0, ""];
  const side = HEIGHT + 2 * MARGIN;
  const wide = Math.max(side, width);
  return `<svg viewBox="${(width - wide) / 2} ${-MARGIN} ${wide} ${side}"${attributes}><path fill="currentColor" d="${path}"/></svg>`;
}
