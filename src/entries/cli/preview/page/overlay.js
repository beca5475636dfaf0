// What is drawn over a page: its regions, its boxes, and why it ends where it does.

/** Makes an element. Children that are strings become text, and are never parsed as HTML. */
export function element(name, className, ...children) {
  const node = document.createElement(name);
  if (className) node.className = className;
  node.append(...children.filter(Boolean));
  return node;
}

const percent = (part, whole) => `${(100 * part) / whole}%`;
const round = (points) => Math.round(points * 100) / 100;

function outline(box, page, ...children) {
  const node = element("div", "", ...children);
  node.style.left = percent(box.x, page.width);
  node.style.top = percent(box.y, page.height);
  node.style.width = percent(box.width, page.width);
  node.style.height = percent(box.height, page.height);
  const size = `${round(box.width)} × ${round(box.height)} pt at ${round(box.x)}, ${round(box.y)}`;
  node.dataset.about = `${[box.type, box.name].filter(Boolean).join(" ")}  ${size}\n${box.path}`;
  return node;
}

function region(box, page) {
  const name = box.name ?? "";
  const fitsMargin = box.x > 4.5 * name.length + 8;
  return outline(box, page, element("span", fitsMargin ? "tag" : "tag inside", name));
}

function pageBreak({ break: { why, path, reason, y }, height }) {
  const label = element("span", height - y < 30 ? "why above" : "why", why, element("code", "", path));
  const line = element("div", "", label);
  line.dataset.reason = reason;
  line.style.top = percent(y, height);
  return line;
}

export function layersOf(page) {
  const regions = page.boxes.filter(({ type }) => type === "region").map((box) => region(box, page));
  const boxes = element("div", "layer boxes");
  for (const box of page.boxes) if (box.type !== "region") boxes.append(outline(box, page));
  return [
    element("div", "layer regions", ...regions),
    boxes,
    element("div", "layer breaks", page.break && pageBreak(page)),
  ];
}
