// A hint says what to do about an error or a diagnostic. It may offer several remedies, and some of them name an option
// of the library. A front end that has no such option, such as the command line, replaces or drops those remedies.

/** One way to fix the cause of an error or a diagnostic. */
export interface Remedy {
  /** Starts in lower case and has no full stop, so that remedies can be joined: "lower its height". */
  readonly text: string;
  /** The option that the text tells the caller to use, such as "allow", "overflow", "missingGlyph" or "fonts". */
  readonly option?: string;
  /** The value that the text suggests for that option, such as the type of loss for "allow", or a family for "fonts". */
  readonly value?: string;
  /** Other wording for someone who typed a data file, and so passes no bytes and has no `Date` objects. */
  readonly textForFile?: string;
}

/** A sentence, or the remedies that it is made of. */
export type Hint = string | readonly Remedy[];

export function remediesOf(hint: Hint | undefined): readonly Remedy[] {
  if (typeof hint !== "string") return hint ?? [];
  return hint === "" ? [] : [{ text: hint.replace(/\.$/, "") }];
}

/** Joins remedies into a sentence: "lower its height, or split it." A question gets no full stop. */
export function formatHint(hint: Hint): string {
  if (typeof hint !== "object") return hint;
  return hint
    .map((remedy) => remedy.text)
    .join(", or ")
    .replace(/[^?]$/, "$&.");
}
