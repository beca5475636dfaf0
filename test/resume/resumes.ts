import { layout, render } from "octavo";
import { Resume } from "octavo/resume";
import { readPdf } from "../support/read-pdf.js";

export { default as STARTER } from "../../src/entries/cli/resume-starter.json";

const QUIET = { page: { show_footer: false, show_top_note: false } };

/** A RenderCV file with these sections, and nothing in its margins. */
export const withSections = (sections, more = {}) => ({
  cv: { name: "Ada", sections },
  ...more,
  design: { ...QUIET, ...more.design },
});

export const textOf = async (data, options?) => (await readPdf(render(Resume.document(data, options)))).text;

export const notesOf = (data, options?) =>
  layout(Resume.document(data, options)).diagnostics.map(({ type, path }) => `${type} ${path}`);

export const linesIn = (box) => (box.type === "line" ? [box] : (box.regions ?? box.children).flatMap(linesIn));

export const linesOf = (data, options?) => layout(Resume.document(data, options)).pages.flatMap(linesIn);

export function faultsOf(work) {
  try {
    work();
  } catch (error) {
    if (error.code === "invalid_input") return error.details.faults;
    throw error;
  }
  return [];
}

const BULLET = "kept the ferries on time through a winter of storms, and wrote down how it was done for the next crew";

export const withJobs = (count, design = {}) => ({
  cv: {
    name: "Ada",
    sections: Object.fromEntries(
      ["Alpha", "Beta"].map((title) => [
        `Title${title}`,
        Array.from({ length: count }, (_, index) => ({
          ...{
            company: `Firm${title}${index}x`,
            position: "Pilot",
            location: "Quay",
            start_date: "2020-01",
            end_date: "2021-02",
          },
          summary: index % 3 === 0 ? `A summary that ${BULLET}, and then ${BULLET}.` : undefined,
          highlights: Array.from(
            { length: 1 + (index % 4) },
            (_, at) => `Point${title}${index}x${at} ${index % 2 ? BULLET : ""}`,
          ),
        })),
      ]),
    ),
  },
  design,
  settings: { current_date: "2026-03-31" },
});

/** For `sweep`: each title is on the page of its first entry, and each heading on that of its first bullet. */
export function strandsNothing({ layout: { pages } }, count) {
  const texts = pages.map((page) =>
    linesIn(page)
      .map(({ text }) => text)
      .join("\n"),
  );
  const pageOf = (word) => texts.findIndex((text) => text.includes(word));
  for (const title of ["Alpha", "Beta"]) {
    const pairs = [
      [`Title${title}`, `Firm${title}0x`],
      ...Array.from({ length: count }, (_, index) => [`Firm${title}${index}x`, `Point${title}${index}x0`]),
    ];
    for (const [above, below] of pairs)
      if (pageOf(above) < 0 || pageOf(above) !== pageOf(below)) throw new Error(`${above} is stranded.`);
  }
}
