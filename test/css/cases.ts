// Cases whose answers come from Chromium. chromium.system.test.ts checks them there, and the other tests check us.

/** Sheets for `PAGE`. With each, the element #t is green. */
export const PAGE = '<div id="o" class="a b"><i></i><p id="t" class="c">text</p></div>';

const RED = "#t{color:red}";
const GREEN = "#t{color:green}";

export const RECOVERY = [
  "#t{color:red;color:green",
  "#t{color:red;color:rgb(0,128,0",
  `#t{color:green;color:"a\n;margin:0}`,
  "#t{color:green;color:red)}",
  "#t{color:green;color:red !ie}",
  "#t{color:green;*color:red;_color:red;color:red\\9}",
  "#t{color:green ! /**/ IMPORTANT;color:red}",
  "#t{;;color;:red;c\\6f lor:green}",
  "#t{x{y:z}color:green}",
  "#t{background:url(a;b}c);color:green}",
  `#t{--x:{a;b};content:"}";color:green}`,
  `${GREEN}} ${RED}`,
  `${GREEN}; ${RED}`,
  `${GREEN} #t,{color:red}`,
  `${GREEN} #t,.1a{color:red} #t,#1{color:red} #t,[a=1]{color:red} #t,a!b{color:red}`,
  `${GREEN} #t,:unknown{color:red} #t,::unknown{color:red} #t,:contains(a){color:red} #t,[a!=b]{color:red}`,
  `${GREEN} #t,::-moz-selection{color:red} #t,a>{color:red} #t,>a{color:red} #t,::before a{color:red}`,
  `${GREEN} #t,:not(:unknown){color:red} #t,:has(:has(a)){color:red} #t,:nth-child(x){color:red}`,
  `${RED} #t,::-webkit-anything,:hover,:is(),::selection{color:green}`,
  `${RED} :is(#t,:unknown){color:green}`,
  `<!-- ${GREEN} -->`,
  `@unknown a{${RED}} @unknown b; ${GREEN} @unknown{${RED}}`,
  `${GREEN} /* ${RED}`,
  "#t/**/.c{color:/**/green}",
  `@media print{${GREEN}`,
  `${GREEN} @media (unknown){${RED}} @media not (unknown){${RED}} @media print and{${RED}}`,
  `@media (unknown),print{${GREEN}}`,
  `${GREEN} @import url("data:text/css,p{color:red!important}");`,
  `@charset "utf-8"; @layer a; @import url("data:text/css,p{color:green}");`,
];

export const NESTING = [
  ".a{.c{color:green}}",
  ".a{p:not(i){color:green}}",
  ".a{> p{color:green}}",
  "i{+ p{color:green}}",
  ".c{.a &{color:green}}",
  ".c{&#t{color:green}}",
  ".c{color:red;@media print{color:green}}",
  ".c{@media print{color:red}color:green}",
  ".a{.c{color:green}} .c{color:red}",
  "#o,x{.c{color:green}} .a.b .c{color:red}",
  ".x,.a{.y,.c{&:not(&.y){color:green}}}",
  `.c{color:green} :unknown,.a{.c{color:red}}`,
  `.c{color:green;:unknown{color:red}}`,
  "@scope (.a){p{color:green}}",
  "@scope (.a){:scope > p{color:green}}",
  "p{color:green} @scope (.x){p{color:red}}",
];

export const CASCADE = [
  `@layer a{${RED}} p{color:green}`,
  `@layer b,a; @layer a{p{color:green}} @layer b{${RED}}`,
  `@layer a{p{color:green} @layer b{${RED}}}`,
  `@layer a.b{${RED}} @layer c{p{color:green}} @layer a{${RED}}`,
  `@layer{${RED}} @layer{p{color:green}}`,
  `@media screen{@layer a{}} @layer b{${RED}} @layer a{p{color:green}}`,
  "@layer a{p{color:green!important}} #t{color:red!important}",
  `@layer a{p{color:green}} @layer b{p{color:red} #t{color:revert-layer}}`,
  `@layer a{p{color:green}} p{color:red} #t{all:revert-layer}`,
  `@layer a{p{color:green} } @layer b{p{color:revert-layer!important}} p{color:red}`,
  `@layer a{p{--x:green}} p{--x:red;--x:revert-layer;color:var(--x)}`,
  ".a{color:green} p{color:red} #t{color:revert}",
  `@import url("data:text/css,%23t{color:red}") layer(a); p{color:green}`,
  `@import "data:text/css,%23t{color:red}" supports(display:nothing); p{color:green}`,
  ":where(#t){color:red} p{color:green}",
  "p:nth-child(1 of #t){color:green} #t.c{color:red}",
  "div:has(#t) p{color:green} #t{color:red}",
];

export const VARIABLES = [
  "p{--x: ;color:var(--x) green}",
  "p{--x:;color:var(--x,red) green}",
  "p{color:var(--x,) green}",
  "p{--r:0;--g:128;color:rgb(var(--r)var(--g)var(--r))}",
  ".a{color:green} p{color:red;color:var(--none)}",
  "p{--a:var(--b,red);--b:var(--a,red);color:var(--a,green)}",
  ".a{--x:green} p{--x:red} #t{--x:INHERIT;color:var(--x)}",
  "p{--X:red;--x:green;color:var( --x )}",
  "p{--x:green!important;--x:red;color:var(--x)}",
  '@property --x{syntax:"<color>";inherits:false;initial-value:green} .a{--x:red} p{color:var(--x)}',
  '@property --x{syntax:"*";inherits:false} .a{--x:red} p{color:var(--x,green)}',
];

const words = (text: string) => text.trim().split(/\s*;\s*/);

/** On A4 with no margins. */
export const MEDIA = {
  true: words(`print; ALL; only print; not screen; print and (color); (min-width:768px); (width>=48rem); (40em<=width<60em);
    (orientation:portrait); (max-aspect-ratio:1/1); (hover:hover); (any-pointer:fine); (update:none); (overflow-block:paged);
    (min-resolution:2dppx); (resolution:300dpi); (-webkit-min-device-pixel-ratio:1.5); (-webkit-transform-3d); (scripting);
    (prefers-color-scheme:light); (prefers-reduced-motion:no-preference); not (monochrome); (color-gamut:srgb);
    not all and (min-width:900px); (min-width:calc(700px + 1em)); ((hover) or (unknown)); (min-device-width:481px)`),
  false:
    words(`screen; tv; not print; screen and (color); (min-width:992px); (max-width:767.98px); (orientation:landscape);
    (hover:none); (pointer:coarse); (monochrome); (grid); (prefers-color-scheme:dark); (prefers-reduced-motion);
    (forced-colors:active); (-ms-high-contrast:none); not (-ms-high-contrast:none); (min--moz-device-pixel-ratio:0);
    (transform-3d); (max-resolution:1x); (color-gamut:p3); not (hover:sometimes); (color) and (hover) or (grid); \\0screen`),
};

export const SUPPORTS = {
  true: words(`(display:grid); (display:inline flex); (position:sticky); (--a:b); (gap:1rem); (aspect-ratio:1/1);
    (height:100dvh); (width:min(1px,2%)); (color:color-mix(in lab,red,red)); (color:rgb(from red r g b)); (color:oklch(0 0 0));
    (color:color(display-p3 1 1 1)); (backdrop-filter:blur(1px)); (-webkit-appearance:none); (contain-intrinsic-size:1px);
    not (-webkit-appearance:-apple-pay-button); (margin-trim:block); selector(:has(a)); selector(:focus-visible);
    (text-wrap:balance); (background-image:linear-gradient(in lab,red,red)); (-webkit-line-clamp:2); font-format(woff2);
    (position:-webkit-sticky) or (position:sticky); (padding:env(safe-area-inset-top)); (grid-template-columns:subgrid)`),
  false:
    words(`(display:-ms-grid); (display:nothing); (-moz-orient:inline); (-webkit-hyphens:none); (-ms-ime-align:auto);
    (-webkit-touch-callout:none); (-webkit-overflow-scrolling:touch); (-webkit-backdrop-filter:none); (font:-apple-system-body);
    (hanging-punctuation:first); (color:nothing); (width:nothing); (nothing:0); selector(:nothing); selector(::-moz-range-thumb);
    not (display:flex); (background:-webkit-named-image(i)); (grid-template-rows:masonry); (width:-moz-available)`),
};

/** With `color: #336699`. */
export const COLORS: Record<string, string | undefined> = {
  RebeccaPurple: "#663399",
  transparent: "#00000000",
  "#1a2": "#11aa22",
  "#1a2b3c80": "#1a2b3c80",
  Canvas: "#ffffff",
  ButtonFace: "#efefef",
  LinkText: "#0000ee",
  GrayText: "#808080",
  WindowText: "#000000",
  "rgb(1,2,3)": "#010203",
  "rgba(10%,20%,30%,.5)": "#1a334d80",
  "rgb(300 -5 20% / 50%)": "#ff003380",
  "rgb(none 20 30)": "#00141e",
  "rgb(calc(10 * 3) min(4, 9) 1e2)": "#1e0464",
  "hsl(120deg,50%,40%)": "#339933",
  "hsl(-.25turn 100 25 / .2)": "#40008033",
  "hwb(200 10% 30%)": "#1a80b3",
  "hwb(0 70% 70%)": "#808080",
  "lab(50 40 -30)": "#a55bab",
  "lab(50% 50% -20%)": "#c83da3",
  "lch(60 50 2rad)": "#7f9a3a",
  "oklab(.6 .1 -.1)": "#9f63ba",
  "oklch(62.3% .214 259.815)": "#2b7fff",
  "oklch(63.7%.237 25.331)": "#fb2c36",
  "oklch(70% .4 150)": "#00d600",
  "oklch(98.5% 0 none)": "#fafafa",
  "color(srgb .1 50% .9)": "#1a80e6",
  "color(srgb-linear .2 .3 .4)": "#7c95aa",
  "color(display-p3 .8 .3 .2)": "#dd4025",
  "color(a98-rgb .5 .4 .3)": "#89664a",
  "color(prophoto-rgb .5 .4 .3)": "#ab735a",
  "color(rec2020 .5 .4 .3)": "#9a7057",
  "color(xyz .2 .3 .4)": "#00a7a4",
  "color(xyz-d50 .2 .3 .3)": "#00a8a3",
  "color-mix(in srgb,red,blue)": "#800080",
  "color-mix(in srgb,red 20%,blue 40%)": "#5500aa99",
  "color-mix(in oklab,#3b82f6 50%,transparent)": "#3b82f680",
  "color-mix(in oklab,currentcolor 50%,transparent)": "#33669980",
  "color-mix(in oklab,oklch(63.7% .237 25.331)10%,white)": "#ffedeb",
  "color-mix(in oklch,white,blue)": "#73a3ff",
  "color-mix(in hsl longer hue,red,30% lime)": "#cc00ff",
  "color-mix(in lch decreasing hue,red,blue)": "#f50086",
  "color-mix(in hwb,gray,#08f)": "#4084bf",
  "color-mix(in oklch,oklch(.5 .1 none),oklch(.7 .1 200))": "#0d9298",
  "light-dark(#123,#abc)": "#112233",
  "rgb(from #123456 b g r / 50%)": "#56341280",
  "rgb(from currentcolor calc(r * 2) g b)": "#666699",
  "hsl(from red calc(h + 120) s calc(l - 10))": "#00cc00",
  "oklch(from #0f766e calc(l * 1.2) c h)": "#3b958c",
  "lab(from rgb(0 0 255 / .5) l 0 0)": "#46464680",
  "color(from #fff srgb calc(1 - r) g b)": "#00ffff",
  "#12": undefined,
  "rgb(1,2)": undefined,
  "rgb(1 2,3)": undefined,
  "rgb(1,2%,3)": undefined,
  "rgb(1px 2 3)": undefined,
  "hsl(10%,20%,30%)": undefined,
  "lab(1,2,3)": undefined,
  "color(nothing 1 1 1)": undefined,
  "color-mix(in srgb,red)": undefined,
  "color-mix(in srgb,red 150%,blue)": undefined,
  "rgb(r g b)": undefined,
  "light-dark(red)": undefined,
  constructor: undefined,
};
