// MathJax is an optional peer dependency, so it is loaded when it is first used.
import { once } from "../../base/lazy.js";
import { missingPackage } from "../../base/optional-dependency.js";

type MathJaxModules = typeof import("@mathjax/src/cjs/adaptors/liteAdaptor.js") &
  typeof import("@mathjax/src/cjs/core/MmlTree/MmlFactory.js") &
  typeof import("@mathjax/src/cjs/handlers/html/HTMLDocument.js") &
  typeof import("@mathjax/src/cjs/handlers/html/HTMLMathItem.js") &
  typeof import("@mathjax/src/cjs/input/tex.js") &
  typeof import("@mathjax/src/cjs/input/tex/Configuration.js") &
  typeof import("@mathjax/src/cjs/input/tex/HandlerTypes.js") &
  typeof import("@mathjax/src/cjs/input/tex/mathtools/MathtoolsConfiguration.js") &
  typeof import("@mathjax/src/cjs/output/svg.js") &
  typeof import("@mathjax/mathjax-newcm-font/cjs/svg.js");

const loadError = (cause: unknown) =>
  missingPackage(cause, "octavo/math", "@mathjax/src@4.1.3 @mathjax/mathjax-newcm-font@4.1.3");

export const loadMathJax: () => MathJaxModules = once(() => {
  try {
    const input = require("@mathjax/src/cjs/input/tex.js");
    require("@mathjax/src/cjs/input/tex/ams/AmsConfiguration.js");
    require("@mathjax/src/cjs/input/tex/amscd/AmsCdConfiguration.js");
    require("@mathjax/src/cjs/input/tex/boldsymbol/BoldsymbolConfiguration.js");
    require("@mathjax/src/cjs/input/tex/braket/BraketConfiguration.js");
    require("@mathjax/src/cjs/input/tex/cancel/CancelConfiguration.js");
    require("@mathjax/src/cjs/input/tex/cases/CasesConfiguration.js");
    require("@mathjax/src/cjs/input/tex/color/ColorConfiguration.js");
    require("@mathjax/src/cjs/input/tex/configmacros/ConfigMacrosConfiguration.js");
    require("@mathjax/src/cjs/input/tex/gensymb/GensymbConfiguration.js");
    require("@mathjax/src/cjs/input/tex/mhchem/MhchemConfiguration.js");
    require("@mathjax/src/cjs/input/tex/newcommand/NewcommandConfiguration.js");
    require("@mathjax/src/cjs/input/tex/textcomp/TextcompConfiguration.js");
    require("@mathjax/src/cjs/input/tex/textmacros/TextMacrosConfiguration.js");
    require("@mathjax/src/cjs/input/tex/upgreek/UpgreekConfiguration.js");
    return {
      ...input,
      ...require("@mathjax/src/cjs/adaptors/liteAdaptor.js"),
      ...require("@mathjax/src/cjs/core/MmlTree/MmlFactory.js"),
      ...require("@mathjax/src/cjs/handlers/html/HTMLDocument.js"),
      ...require("@mathjax/src/cjs/handlers/html/HTMLMathItem.js"),
      ...require("@mathjax/src/cjs/input/tex/Configuration.js"),
      ...require("@mathjax/src/cjs/input/tex/HandlerTypes.js"),
      ...require("@mathjax/src/cjs/input/tex/mathtools/MathtoolsConfiguration.js"),
      ...require("@mathjax/src/cjs/output/svg.js"),
      ...require("@mathjax/mathjax-newcm-font/cjs/svg.js"),
    };
  } catch (cause) {
    throw loadError(cause);
  }
});

/**
 * MathJax's font has a core and further ranges of characters. This loads the ranges that we use, and returns their
 * names. The other ranges would add 5 MB to a bundle.
 */
export const loadFontRanges: () => readonly string[] = once(() => {
  try {
    return Object.keys({
      latin: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/latin.js"),
      "latin-b": require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/latin-b.js"),
      "latin-i": require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/latin-i.js"),
      "latin-bi": require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/latin-bi.js"),
      "double-struck": require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/double-struck.js"),
      fraktur: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/fraktur.js"),
      script: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/script.js"),
      "sans-serif": require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/sans-serif.js"),
      monospace: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/monospace.js"),
      calligraphic: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/calligraphic.js"),
      math: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/math.js"),
      symbols: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/symbols.js"),
      greek: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/greek.js"),
      cyrillic: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/cyrillic.js"),
      arrows: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/arrows.js"),
      marrows: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/marrows.js"),
      accents: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/accents.js"),
      "accents-b-i": require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/accents-b-i.js"),
      shapes: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/shapes.js"),
      mshapes: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/mshapes.js"),
      variants: require("@mathjax/mathjax-newcm-font/cjs/svg/dynamic/variants.js"),
    });
  } catch (cause) {
    throw loadError(cause);
  }
});
