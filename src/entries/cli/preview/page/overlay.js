// What is drawn over a page: its regions, its boxes, and why it ends where it does.

/** Strings among the children stay text. */
export function element(name, className, ...children) {
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

const percent = (part, whole) => `${(100 * part) / whole}%`;
const short = (points) => Math.round(points * 100) / 100;

function outline(box, sheet, ...children) {
  const made = element("div", "", ...children);
  made.style.left = percent(box.x, sheet.width);
  made.style.top = percent(box.y, sheet.height);
  made.style.width = percent(box.width, sheet.width);
  made.style.height = percent(box.height, sheet.height);
  const size = `${short(box.width)} × ${short(box.height)} pt at ${short(box.x)}, ${short(box.y)}`;
  made.dataset.about = `${[box.type, box.name].filter(Boolean).join(" ")}  ${size}\n${box.path}`;
  return made;
}

function region(box, sheet) {
  const name = box.name ?? "";
  const fitsMargin = box.x > 4.5 * name.length + 8;
  return outline(box, sheet, element("span", fitsMargin ? "tag" : "tag inside", name));
}

function pageBreak({ break: { why, path, reason, y }, height }) {
  const label = element("span", height - y < 30 ? "why above" : "why", why, element("code", "", path));
  const line = element("div", "", label);
  line.dataset.reason = reason;
  line.style.top = percent(y, height);
  return line;
}

export function layersOf(sheet) {
  const regions = sheet.boxes.filter(({ type }) => type === "region").map((box) => region(box, sheet));
  const boxes = element("div", "layer boxes");
  for (const box of sheet.boxes) if (box.type !== "region") boxes.append(outline(box, sheet));
  return [
    element("div", "layer regions", ...regions),
    boxes,
    element("div", "layer breaks", sheet.break && pageBreak(sheet)),
  ];
}
