// Turns a component's children into the argument that its builder takes. The builder checks each value, so these functions
// return what it is declared to take, without checking twice.
import { type Content, type InlineContent, type TableCell, text } from "octavo";
import { fields, invalid, mismatch } from "../../base/check.js";
import { pathOf } from "../../base/path.js";
import { flattenChildren, isBlank, isBuilt, isEmptyChild, isJoinedRun, joinRuns, partsOfRun } from "./text-runs.js";
import type { Children } from "./types.js";

/** Refuses every prop that is left, for a component whose builder has no options. */
export const noProps = fields("this component", {});

export const valuesOf = (children: unknown): unknown[] =>
  flattenChildren(children).filter((each) => !isEmptyChild(each));

/** A space between two tags is only there for the reader of the source. */
const withoutSpaces = (values: readonly unknown[]): unknown[] =>
  values.filter((each) => values.length === 1 || each === "" || !isBlank(each));

const asParagraph = (value: unknown) => (isJoinedRun(value) ? text(value.children) : value);

/** Content that stands one item below the other. All neighbouring text is one paragraph. */
export function paragraphsOf(children: unknown): Content[];
export function paragraphsOf(children: unknown): unknown[] {
  return withoutSpaces(joinRuns(valuesOf(children), "all")).map(asParagraph);
}

/** The content of one paragraph. */
export function lineOf(children: Children): InlineContent[];
export function lineOf(children: Children): unknown[] {
  return joinRuns(valuesOf(children), "all").flatMap(partsOfRun);
}

/** A fragment joins all its inline elements. Among items they are apart again, unless there is text between them. */
const separateElements = (value: unknown): readonly unknown[] =>
  isJoinedRun(value) && value.children.every(isBuilt) ? value.children : [asParagraph(value)];

/** The items of a flex, a grid, a row or a list: each element, each written run of text, and each value of an array. */
export function itemsOf(children: Children): Content[];
export function itemsOf(children: Children): unknown[] {
  return withoutSpaces(valuesOf(children)).flatMap(separateElements);
}

/** Like `itemsOf`, but a skipped child keeps its place, as `null`. */
export function itemsAndGapsOf(children: Children): Content[];
export function itemsAndGapsOf(children: Children): unknown[] {
  return withoutSpaces(flattenChildren(children)).flatMap((each) =>
    isEmptyChild(each) ? [null] : separateElements(each),
  );
}

/** Like `itemsOf`, but in an array of plain values a missing one is an empty cell, so that the rest keep their columns. */
export function cellsOf(children: Children): TableCell[] {
  const keepGaps = (value: Children): Children => {
    if (!Array.isArray(value)) return value;
    const isData = !flattenChildren(value).some((each) => isBuilt(each) && each.kind === "cell");
    return value.map((each) => (isData ? (each ?? "") : keepGaps(each)));
  };
  return itemsOf(keepGaps(children));
}

/** The values of the children, which must all be what the component named `tag` makes. */
export function childrenOfKind<T>(children: Children, kind: string, tag: string): T[];
export function childrenOfKind(children: Children, kind: string, tag: string): unknown[] {
  const values = valuesOf(children).filter((each) => !isBlank(each));
  const index = values.findIndex((each) => !isBuilt(each) || each.kind !== kind);
  if (index < 0) return values;
  throw mismatch(pathOf("children", index), `a <${tag}>`, values[index], `put it in a <${tag}>.`);
}

/** For a component that takes its content either as children or as the prop `name`. */
export function refuseBoth(children: Children, name: string): void {
  if (valuesOf(children).length > 0)
    throw invalid(name, `It has both children and "${name}".`, "pass only one of them.");
}
