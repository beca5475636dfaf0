// The properties that add, replace or hide content: generated content, counters, list markers and pictures.

import type { Paint } from "../../../../base/paint.js";
import { splitWords } from "../../../../css/syntax.js";
import {
  colorOrCurrent,
  inherited,
  keepingCase,
  keywordProperty,
  longhand,
  type Shorthand,
  textProperty,
} from "../values.js";

export const CONTENT_LONGHANDS = {
  content: keepingCase(textProperty("normal")),
  quotes: inherited(keepingCase(textProperty("auto"))),
  counterReset: keepingCase(textProperty("none")),
  counterIncrement: keepingCase(textProperty("none")),
  counterSet: keepingCase(textProperty("none")),
  listStyleType: inherited(keepingCase(textProperty("disc"))),
  listStylePosition: inherited(keywordProperty("outside", "inside")),
  listStyleImage: inherited(keepingCase(textProperty("none"))),
  visibility: inherited(keywordProperty("visible", "hidden", "collapse")),
  contentVisibility: keywordProperty("visible", "auto", "hidden"),
  contain: textProperty("none"),
  textFillColor: inherited(longhand<Paint | "currentcolor">("currentcolor", colorOrCurrent)),
  textSecurity: inherited(keywordProperty("none", "disc", "circle", "square")),
  objectFit: keywordProperty("fill", "contain", "cover", "none", "scale-down"),
  appearance: textProperty("auto"),
};

const listStyle: Shorthand = {
  longhands: ["list-style-type", "list-style-position", "list-style-image"],
  keepsCase: true,
  expand(value) {
    const words = splitWords(value);
    const position = words.find((word) => /^(?:inside|outside)$/i.test(word));
    const image = words.find((word) => word.endsWith(")") && !/^symbols\(/i.test(word));
    const types = words.filter((word) => word !== position && word !== image);
    return {
      "list-style-type": types.find((word) => word !== "none") ?? types[0],
      "list-style-position": position,
      "list-style-image": image,
    };
  },
};

export const CONTENT_SHORTHANDS: Record<string, Shorthand> = { "list-style": listStyle };
