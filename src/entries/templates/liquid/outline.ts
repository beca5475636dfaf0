// What a template can write, whatever its data: its own text, places for values, and choices between branches.
import {
  BreakTag,
  CaseTag,
  ContinueTag,
  ForTag,
  IfTag,
  LiquidTag,
  type Template,
  TypeGuards,
  toValueSync,
  UnlessTag,
} from "liquidjs";

/** Text of the template itself. In a `capture` it becomes a string, and so a value. */
export class Written {
  constructor(
    readonly text: string,
    readonly offset: number,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** An `if`, an `unless`, a `case`, or a `for`, whose branches are one pass of its body and its `else`. */
export interface Fork {
  readonly isLoop: boolean;
  readonly branches: readonly Branch[];
}

export interface Branch {
  /** "skip" is a `break` or a `continue`. */
  readonly steps: readonly (Written | Fork | "value" | "skip")[];
}

/** Of a template that is text, that text without what `{%-` and `-%}` trim. */
export const writtenBy = ({ token }: Template): Written | undefined =>
  TypeGuards.isHTMLToken(token) ? new Written(token.getContent(), token.begin + token.trimLeft) : undefined;

export const printsValue = ({ token }: Template): boolean =>
  TypeGuards.isOutputToken(token) ||
  (TypeGuards.isTagToken(token) && /^(echo|cycle|raw|increment|decrement)$/.test(token.name));

function stepsOf(template: Template): Branch["steps"] {
  const written = writtenBy(template);
  if (written) return [written];
  if (printsValue(template)) return ["value"];
  if (template instanceof BreakTag || template instanceof ContinueTag) return ["skip"];
  if (template instanceof LiquidTag) return outlineOf(template.templates).steps;
  if (template instanceof ForTag)
    return [{ isLoop: true, branches: [template.templates, template.elseTemplates].map(outlineOf) }];
  if (!(template instanceof IfTag || template instanceof UnlessTag || template instanceof CaseTag)) return [];
  const bodies = [...template.branches.map(({ templates }) => templates), template.elseTemplates ?? []];
  return [{ isLoop: false, branches: bodies.map(outlineOf) }];
}

export function outlineOf(templates: readonly Template[]): Branch {
  return { steps: templates.flatMap(stepsOf) };
}

export const isFork = (step: Branch["steps"][number]): step is Fork => typeof step === "object" && "branches" in step;

/** Every template in a tree that can run, with those in a `capture`. */
export function allTemplates(templates: readonly Template[]): Template[] {
  return templates.flatMap((template) => [
    template,
    ...(template.children ? allTemplates(toValueSync(template.children(false, true))) : []),
  ]);
}
