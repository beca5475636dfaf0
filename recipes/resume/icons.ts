// Font Awesome's free icons, from the tables that scripts/build/resume.mjs makes.

import { inflateBase64 } from "./base64.js";

type IconTable = Readonly<Record<string, readonly [width: number, path: string]>>;

const HEIGHT = 512;
/** Some icons reach a little past their box. */
const MARGIN = 32;

let allIcons: IconTable | undefined;

function loadAllIcons(): IconTable {
  const icons: IconTable = allIcons ?? JSON.parse(new TextDecoder().decode(inflateBase64(require("#lazy/more-icons"))));
  allIcons = icons;
  return icons;
}

function findIcon(name: string) {
  const commonIcons: IconTable = require("#lazy/icons");
  const icons: IconTable = Object.hasOwn(commonIcons, name) ? commonIcons : loadAllIcons();
  return Object.hasOwn(icons, name) ? icons[name] : undefined;
}

export const hasIcon = (name: string) => findIcon(name) !== undefined;

/** An icon in the colour of the surrounding text. It is centred in a square box, so that icons line up in a column. */
export function iconSvg(name: string, attributes = ""): string {
  const [width, path] = findIcon(name) ?? [0, ""];
  const boxHeight = HEIGHT + 2 * MARGIN;
  const boxWidth = Math.max(boxHeight, width);
  return `<svg viewBox="${(width - boxWidth) / 2} ${-MARGIN} ${boxWidth} ${boxHeight}"${attributes}><path fill="currentColor" d="${path}"/></svg>`;
}
