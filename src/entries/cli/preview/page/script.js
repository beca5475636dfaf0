// Keeps the browser in step with the server. Only pages that changed are drawn again, so the scroll position stays.
import { element, layersOf } from "./overlay.js";

const ZOOMS = [0.25, 0.35, 0.5, 0.65, 0.8, 1, 1.25, 1.5, 2, 3];
const KEYS = { r: "regions", b: "boxes", p: "breaks" };

const byId = (id) => document.getElementById(id);
const formatCount = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const pageList = byId("pages");
const drawn = new WeakMap();
const view = {
  zoom: 1,
  top: 0,
  regions: false,
  boxes: false,
  breaks: true,
  ...JSON.parse(sessionStorage.view ?? "{}"),
};

/** A page is drawn only when it comes near the viewport, so a long document opens as fast as a short one. */
const nearby = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) fill(target);
  },
  { rootMargin: "200% 0px" },
);

function fill(figure) {
  nearby.unobserve(figure);
  const { page } = drawn.get(figure);
  const svg = new DOMParser().parseFromString(page.svg, "image/svg+xml").documentElement;
  svg.style.cssText = "display: block; width: 100%; height: 100%";
  const drawing = element("div", "drawing");
  // The shadow root keeps the ids in this page's SVG apart from those of other pages.
  drawing.attachShadow({ mode: "open" }).append(svg);
  figure.lastChild.replaceChildren(drawing, ...layersOf(page));
}

function showPages(pages) {
  const isFirst = pageList.children.length === 0;
  while (pageList.children.length > pages.length) {
    nearby.unobserve(pageList.lastChild);
    pageList.lastChild.remove();
  }
  for (const [index, page] of pages.entries()) {
    const figure =
      pageList.children[index] ??
      pageList.appendChild(element("figure", "", element("figcaption"), element("div", "paper")));
    figure.firstChild.textContent = `Page ${index + 1} of ${pages.length} · ${page.template}`;
    const key = JSON.stringify(page);
    if (drawn.get(figure)?.key === key) continue;
    drawn.set(figure, { key, page });
    figure.style.setProperty("--width", page.width);
    figure.style.setProperty("--height", page.height);
    nearby.observe(figure);
  }
  if (isFirst) scrollTo(0, view.top);
}

function excerptOf({ excerpt, line, column = 1 }) {
  const start = Math.max(0, column - 80);
  const [, fault, rest] = /^("[^"]*"|[\w$.-]+|.?)(.*)/s.exec(excerpt.slice(column - 1, column + 120));
  const before = (start > 0 ? "…" : "") + excerpt.slice(start, column - 1);
  return element("pre", "", element("span", "line", String(line)), before, element("mark", "", fault), rest);
}

function cardOf(problem) {
  const { file, line, column, message, excerpt, path, hint } = problem;
  return element(
    "article",
    "",
    element("div", "place", [file, line, column].filter(Boolean).join(":")),
    element("h2", "", message),
    excerpt && excerptOf(problem),
    path && element("p", "", `At ${path}`),
    hint && element("p", "", `Hint: ${hint}`),
  );
}

function showStatus(className, textContent) {
  Object.assign(byId("status"), { className, textContent });
}

function show({ file, pages, problems, hasFailed }) {
  document.title = `${file} – Octavo`;
  byId("file").textContent = file;
  showPages(pages);
  document.body.classList.toggle("has-failed", hasFailed);
  const [errors, warnings] = [byId("errors"), byId("warnings")];
  errors.hidden = !hasFailed;
  warnings.hidden = hasFailed || problems.length === 0;
  const warningCount = problems.filter(({ level }) => level === "warning").length;
  const noteCount = problems.length - warningCount;
  const counts = [
    warningCount > 0 && formatCount(warningCount, "warning"),
    noteCount > 0 && formatCount(noteCount, "note"),
  ];
  warnings.firstElementChild.textContent = counts.filter(Boolean).join(", ");
  // Warnings come first, and all of them are shown.
  const shown = problems.slice(0, warningCount + 100);
  (hasFailed ? errors : warnings.lastElementChild).replaceChildren(...shown.map(cardOf));
  const stale = pages.length > 0 ? ", over the last good render" : "";
  if (hasFailed) showStatus("failed", formatCount(problems.length, "error") + stale);
  else if (pages.length > 0) showStatus("live", formatCount(pages.length, "page"));
}

function change(changes) {
  const scale = (changes.zoom ?? view.zoom) / view.zoom;
  const top = scrollY * scale;
  Object.assign(view, changes);
  pageList.style.setProperty("--zoom", view.zoom);
  byId("zoom").textContent = `${Math.round(100 * view.zoom)}%`;
  if (scale !== 1) scrollTo(scrollX, top);
  for (const button of document.querySelectorAll("[data-layer]")) {
    const { layer } = button.dataset;
    button.setAttribute("aria-pressed", view[layer]);
    pageList.classList.toggle(`show-${layer}`, view[layer]);
  }
}

const toggle = (layer) => layer && change({ [layer]: !view[layer] });
const zoomBy = (steps) => change({ zoom: ZOOMS[ZOOMS.indexOf(view.zoom) + steps] ?? view.zoom });

byId("smaller").addEventListener("click", () => zoomBy(-1));
byId("larger").addEventListener("click", () => zoomBy(1));
byId("zoom").addEventListener("click", () => change({ zoom: 1 }));
addEventListener("click", ({ target }) => toggle(target.dataset?.layer));
addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => ctrlKey || metaKey || altKey || toggle(KEYS[key]));
addEventListener("pointerover", ({ target }) => {
  const about = target.dataset?.about;
  Object.assign(byId("probe"), { hidden: !about, textContent: about ?? "" });
});
addEventListener("pagehide", () => sessionStorage.setItem("view", JSON.stringify({ ...view, top: scrollY })));
change({});

let latestRequest = 0;
const events = new EventSource("/events");
events.addEventListener("error", () => showStatus("", "Not connected. Is octavo preview still running?"));
events.addEventListener("message", async () => {
  const requestNumber = ++latestRequest;
  const state = await (await fetch("/state")).json();
  if (requestNumber === latestRequest) show(state);
});
