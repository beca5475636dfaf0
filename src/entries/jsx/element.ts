// Evaluates a JSX element. Its component is called at once, so the element is whatever that returns: there is no tree of
// elements and nothing to reconcile. What is left to do is to name the component in errors, now and during layout.
import { type ComponentPlace, OctavoError } from "octavo";
import { messageOf } from "../../base/callback.js";
import { describe, invalid, isRecord, mismatch } from "../../base/check.js";
import { isPromise } from "../../base/cross-realm.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import { flattenChildren, isBlank, isBuilt, isEmptyChild, isInlineNode, joinRuns } from "./text-runs.js";
import type { Children } from "./types.js";

/** What a compiler passes in development mode. */
interface JsxSource {
  readonly fileName?: string;
  readonly lineNumber?: number;
}

/** The elements whose components are running, from the outermost. */
const running: ComponentPlace[] = [];

/** Only these can stand in a line of text as well as in the flow, where a space between them matters. */
const isBlockLevel = (value: unknown) =>
  isBuilt(value) && !isInlineNode(value) && value.kind !== "text" && value.kind !== "picture";

/** Groups children without a box of its own. `<>…</>` is short for it. */
export function Fragment(props: { readonly children?: Children }): Children;
export function Fragment({ children }: { readonly children?: unknown }): unknown {
  const values = flattenChildren(children).filter((each) => !isEmptyChild(each));
  return joinRuns(values, "all").filter(
    (each, index, all) => !(isBlank(each) && (isBlockLevel(all[index - 1]) || isBlockLevel(all[index + 1]))),
  );
}

function tagOf(type: unknown, key: unknown): string {
  const name =
    typeof type === "function" ? ("displayName" in type ? type.displayName : type.name) || "Anonymous" : type;
  const attribute = key === undefined || key === null ? "" : ` key=${describe(String(key))}`;
  return `<${typeof name === "string" ? name : "?"}${attribute}>`;
}

function placeOf(tag: string, source: JsxSource | undefined): ComponentPlace {
  const owner = running.at(-1);
  const name = owner ? `${owner.name} › ${tag}` : tag;
  return source?.fileName ? { name, file: source.fileName, line: source.lineNumber } : { name };
}

function notAComponent(type: unknown): OctavoError {
  if (typeof type === "string") {
    const hint =
      'use the components of "octavo/jsx", such as <Block> and <Text>, and start your own with a capital. To keep HTML, put /** @jsxImportSource react */ at the top of the file, and pass renderToStaticMarkup(element) to htmlDocument().';
    return invalid("tag", "Octavo's JSX has no lower-case tags.", hint);
  }
  const hint = "check its import. A component is a plain function, without React's memo() or forwardRef().";
  return invalid("tag", `Expected a component, but got ${describe(type)}.`, hint);
}

/** Refuses a result that no parent could take, while its component can still be named. */
function checkResult(result: unknown): void {
  if (isPromise(result)) {
    // The error below is the one to report, so a rejection must not end the process as well.
    result.then(undefined, () => undefined);
    const hint = "await its data first, and pass that as a prop. A <Table> also takes async `rows`.";
    throw invalid("result", "A component cannot be async.", hint);
  }
  if (isRecord(result) && result.$$typeof) throw mismatch("result", "content", result);
}

/** Layout reports these kinds by their own paths. The others are reported as part of their parent. */
const isLocatable = (value: { readonly kind: string }) =>
  !isInlineNode(value) && !["page", "pageTemplate", "region"].includes(value.kind);

/** Gives `component` to each node that no element further in has made. */
function withComponent(result: unknown, component: ComponentPlace, depth = 0): unknown {
  if (Array.isArray(result) && depth < LIMITS.nesting)
    return result.map((each) => withComponent(each, component, depth + 1));
  if (result === true) return null;
  return isBuilt(result) && !result.component && isLocatable(result) ? Object.freeze({ ...result, component }) : result;
}

const STYLE_HINT = 'pass each option as a prop of its own, as in <Block padding={8} text={{ color: "navy" }}>.';

function nameError(thrown: unknown, component: ComponentPlace, props: Readonly<Record<string, unknown>>): unknown {
  if (thrown instanceof OctavoError && thrown.details.component) return thrown;
  const start = `In ${component.name}: `;
  const named =
    thrown instanceof OctavoError
      ? thrown.with({
          summary: start + thrown.summary,
          details: { ...thrown.details, component },
          ...(/^(style|className)$/.test(thrown.path) &&
            (isRecord(props.style) || "className" in props) && { hint: STYLE_HINT }),
        })
      : new OctavoError("invalid_input", `${start}The component threw: ${messageOf(thrown)}`, {
          path: "component",
          hint: "see this error's cause. If it calls a React hook, pass that value as a prop.",
          details: { component },
          cause: thrown,
        });
  // The first error's frames lead to the line inside the component, and the new one's only to its tag.
  const frames = thrown instanceof Error ? /\n {4}at .*/s.exec(thrown.stack ?? "")?.[0] : undefined;
  if (frames) named.stack = named.stack?.replace(/\n {4}at .*/s, () => frames);
  return named;
}

/** `hasWrittenChildren` says that `children` lists what stands between the tags, and is not one value that is an array. */
export function evaluateElement(
  type: unknown,
  given: object | null,
  key: unknown,
  hasWrittenChildren: boolean,
  source?: JsxSource,
): unknown {
  // `createElement` gets the key among the props, and in development mode the source and `this` too.
  const { key: keyProp = key, __source, __self, ...props }: Record<string, unknown> = { ...given };
  if (type === Fragment) return Reflect.apply(Fragment, undefined, [props]);
  const tag = tagOf(type, keyProp);
  if (running.length === LIMITS.nesting) {
    const error = limitExceeded("nesting", "The depth of components", "component", "check whether it calls itself.");
    throw nameError(error, { ...placeOf(tag, source), name: tag }, props);
  }
  const component = placeOf(tag, isRecord(__source) ? __source : source);
  running.push(component);
  try {
    if (typeof type !== "function") throw notAComponent(type);
    // Text is joined here, and not in our components alone, so that any component can pass `children` to a builder.
    if (hasWrittenChildren && Array.isArray(props.children)) props.children = joinRuns(props.children, "bare-text");
    const result: unknown = type(props);
    checkResult(result);
    return withComponent(result, component);
  } catch (thrown) {
    throw nameError(thrown, component, props);
  } finally {
    running.pop();
  }
}
