// The pseudo-classes and pseudo-elements that Chromium knows, and what each means for a page on which no script has run
// and nobody has clicked. A selector with any other is invalid.

import type { MatchNode, NodeTest } from "./element-tree.js";
import { remembered } from "./searches.js";
import { directionOfFirstLetter } from "./text-direction.js";

/** States that a printed element is never in. */
export const NEVER_IN_PRINT =
  /^(?:hover|active|focus(?:-visible|-within)?|visited|target(?:-current|-before|-after)?|fullscreen|modal|popover-open|autofill|user-(?:in)?valid|host(?:-context)?|state|has-slotted|picture-in-picture|xr-overlay|past|current|future|active-view-transition(?:-type)?|window-inactive|horizontal|vertical|(?:de|in)crement|start|end|(?:double|single|no)-button|corner-present|-webkit-(?:autofill|drag|full-screen(?:-ancestor)?|full-page-media))$/;

/** The last two are from CSS Generated Content for Paged Media, which Chromium lacks. */
export const PRINTED_PSEUDO_ELEMENTS =
  /^(?:before|after|marker|first-line|first-letter|placeholder|details-content|footnote-(?:call|marker))$/;
export const UNPRINTED_PSEUDO_ELEMENTS =
  /^(?:-webkit-.*|selection|backdrop|file-selector-button|cue|part|slotted|highlight|(?:target|search)-text|(?:spelling|grammar)-error|view-transition.*|picker(?:-icon)?|checkmark|column|scroll-(?:button|marker(?:-group)?))$/;

const ofTypes = (types: string) => `:is(${types.replace(/[\w-]+/g, "[type=$& i]")})`;
const CONTROL = ":is(button,input,select,textarea,optgroup,option,fieldset)";
const FIELD = ":is(input,select,textarea)";
const BOX = `input${ofTypes("checkbox,radio")}`;
const NOT_TYPED = ofTypes("checkbox,radio,file,hidden,range,color,button,submit,reset,image");
const EDITABLE = ':is([contenteditable=""],[contenteditable=true i],[contenteditable=plaintext-only i])';
const NO_VALUE = ':is(:not([value]),[value=""])';
const VALIDATED = `:is(${FIELD},button):not(:disabled,[readonly],${ofTypes("hidden,button,reset")})`;
const SUBMIT = `:is(button:not(${ofTypes("button,reset")}),input${ofTypes("submit,image")})`;
const RANGED = `input:is([type=range i],${ofTypes("number,date,month,week,time,datetime-local")}:is([min],[max]))${VALIDATED}`;
const MISSING = `[required]:is(input:not(${NOT_TYPED})${NO_VALUE},input[type=file i],input[type=checkbox i]:not([checked]),input[type=radio i]:indeterminate,textarea:empty,select:not(:has(option:checked:not([value=""]))))`;
const FAULTY = `${VALIDATED}:is(${MISSING},:out-of-range,:-octavo-mismatch)`;

/** Pseudo-classes that can be written as another selector, by the HTML standard's definitions. */
export const ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    link: ":is(a,area):is([href],[xlink\\:href])",
    "any-link": ":link",
    "-webkit-any-link": ":link",
    checked: `${BOX}[checked],option[selected],select:not([multiple],:has(option[selected])) > option:nth-child(1 of option:not([disabled]))`,
    default: `${BOX}[checked],option[selected],${SUBMIT}:-octavo-first-submit`,
    indeterminate: "progress:not([value]),input[type=radio i]:-octavo-unanswered",
    disabled: `${CONTROL}[disabled],optgroup[disabled] > option,${CONTROL}:not(option,optgroup):is(fieldset[disabled] > *,fieldset[disabled] > :not(legend:first-of-type) *)`,
    enabled: `${CONTROL}:not(:disabled)`,
    required: `${FIELD}[required]`,
    optional: `:is(${FIELD},button):not(:required)`,
    "read-write": `:is(input:not(${NOT_TYPED}),textarea):not([readonly],:disabled),:is(${EDITABLE},${EDITABLE} *):not(${FIELD},[contenteditable=false i],[contenteditable=false i] :not(${EDITABLE}))`,
    "read-only": ":not(:read-write)",
    "placeholder-shown": `input[placeholder]:not(${NOT_TYPED})${NO_VALUE},textarea[placeholder]:empty`,
    "out-of-range": `${RANGED}:not([type=range i]):-octavo-beyond`,
    "in-range": `${RANGED}:not(:out-of-range)`,
    invalid: `${FAULTY},:is(form,fieldset):has(${FAULTY})`,
    valid: `:is(${VALIDATED},form,fieldset):not(:invalid)`,
    open: ":is(details,dialog)[open]",
    "only-child": ":first-child:last-child",
    "first-of-type": ":nth-of-type(1)",
    "last-of-type": ":nth-last-of-type(1)",
    "only-of-type": ":first-of-type:last-of-type",
  }),
);

/** The first element under `root` that passes the test, or `root` itself. */
function findFirst(root: MatchNode, test: NodeTest): MatchNode | undefined {
  root.tree.spend(4);
  if (test(root)) return root;
  for (const child of root.children) {
    const found = findFirst(child, test);
    if (found) return found;
  }
  return undefined;
}

/** The element's form, or else the root of its tree. */
function formOf(node: MatchNode): MatchNode {
  node.tree.spend(1);
  return node.name === "form" || !node.parent ? node : formOf(node.parent);
}

const typeOf = (node: MatchNode) => node.attribute("type")?.toLowerCase() ?? "";

const isSubmit: NodeTest = (node) =>
  node.name === "button" ? !/^(?:button|reset)$/.test(typeOf(node)) : /^(?:submit|image)$/.test(typeOf(node));

const firstSubmitButtons = new WeakMap<MatchNode, MatchNode | undefined>();

function isFirstSubmit(node: MatchNode): boolean {
  const form = formOf(node);
  if (!firstSubmitButtons.has(form)) firstSubmitButtons.set(form, findFirst(form, isSubmit));
  return form.name === "form" && firstSubmitButtons.get(form) === node;
}

/** Whether no radio button of its group is checked. A form remembers the names of its groups that have one. */
function isUnanswered(node: MatchNode): boolean {
  const form = formOf(node);
  const groupOf = (radio: MatchNode) => radio.attribute("name") || radio;
  if (form.recall(isUnanswered) === undefined) {
    findFirst(form, (each) => {
      if (typeOf(each) === "radio" && each.attribute("checked") !== undefined) formOf(each).remember(groupOf(each), 1);
      return false;
    });
    form.remember(isUnanswered, 1);
  }
  return form.recall(groupOf(node)) === undefined;
}

function isBeyondRange(node: MatchNode): boolean {
  const [value, min, max] = ["value", "min", "max"].map((name) => node.attribute(name));
  // Dates and times are written so that they sort as text.
  const isLess = (a: string, b: string) => (typeOf(node) === "number" ? Number(a) < Number(b) : a < b);
  return !!value && ((!!min && isLess(value, min)) || (!!max && isLess(max, value)));
}

/** Whether an <input> has a value of the wrong form. `pattern` is never run, since it could take any time. */
export function hasMismatch(node: MatchNode, failsPattern: boolean): boolean {
  const value = node.name === "input" ? node.attribute("value")?.trim() : undefined;
  if (!value) return false;
  const addresses = node.attribute("multiple") === undefined ? [value] : value.split(",");
  if (typeOf(node) === "email" && !addresses.every((each) => /^[^\s@]+@[\w.-]+$/.test(each.trim()))) return true;
  if (typeOf(node) === "url" && !/^[a-z][a-z\d+.-]*:/i.test(value)) return true;
  return failsPattern && node.attribute("pattern") !== undefined;
}

/** The direction of the first letter of the element's text, which decides `dir="auto"`. */
function directionOfText({ element, tree }: MatchNode): "ltr" | "rtl" | undefined {
  for (const item of element.content) {
    tree.spend(typeof item === "string" ? item.length >> 2 : 4);
    const isApart = typeof item !== "string" && ("dir" in item.attributes || /^(?:bdi|script|style)$/.test(item.name));
    const direction =
      typeof item === "string"
        ? directionOfFirstLetter(tree.fill(item))
        : !isApart && directionOfText(tree.nodeOf(item));
    if (direction) return direction;
  }
  return undefined;
}

export const isRightToLeft: NodeTest = remembered((node) => {
  const dir = node.attribute("dir")?.toLowerCase() ?? (node.name === "bdi" ? "auto" : "");
  if (dir === "auto") return directionOfText(node) === "rtl";
  return dir === "rtl" || (dir !== "ltr" && node.parent !== undefined && isRightToLeft(node.parent));
});

/** Pseudo-classes that are tests of our own. Those that start with "-octavo-" are only for `ALIASES`. */
export const TESTS: ReadonlyMap<string, NodeTest> = new Map(
  Object.entries<NodeTest>({
    root: (node) => !node.parent,
    "first-child": (node) => !node.previous,
    "last-child": (node) => !node.next,
    // css-select counts white space as empty, and browsers do not.
    empty: remembered(({ element, tree }) =>
      element.content.every((item) => typeof item === "string" && tree.fill(item) === ""),
    ),
    // Only a script can define a custom element.
    defined: ({ name, tree }) => !(tree.isHtml && name.includes("-")),
    "-octavo-first-submit": isFirstSubmit,
    "-octavo-unanswered": isUnanswered,
    "-octavo-beyond": isBeyondRange,
  }),
);
