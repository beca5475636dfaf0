// A product catalogue with text round its pictures, and a table that floats to a page's foot. `node gallery.mjs` writes it.
import {
  block,
  figure,
  flow,
  heading,
  link,
  list,
  numberOf,
  pageNumber,
  pageOf,
  pageTemplate,
  row,
  span,
  svg,
  table,
  text,
} from "octavo";

const [INK, CLAY, MUTED, TINT] = ["#2b2623", "#a4492a", "#6b625b", "#f5efe7"];
const SANS = { font: "Inter" };

/** A pot on a shelf, lit from the left. `outline` is its body, and `details` are drawn behind it. */
function picture({ name, wall, glaze, outline, details = "" }) {
  const source = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 160">
    <linearGradient id="light"><stop stop-color="#fff" stop-opacity=".3"/><stop offset=".4" stop-color="#fff" stop-opacity="0"/>
      <stop offset="1" stop-opacity=".28"/></linearGradient>
    <rect width="200" height="160" fill="${wall}"/><rect y="118" width="200" height="42" opacity=".08"/>
    <ellipse cx="108" cy="134" rx="50" ry="6" opacity=".16"/>
    <g fill="none" stroke="${glaze}" stroke-width="7" stroke-linecap="round">${details}</g>
    <path d="${outline}" fill="${glaze}"/><path d="${outline}" fill="url(#light)"/>
  </svg>`;
  return svg(source, { width: 170, alt: name });
}

const PRODUCTS = [
  {
    name: "Harbour jug",
    price: "£48",
    glazeName: "Slate blue",
    wall: "#e6dccd",
    glaze: "#47657c",
    outline: "M66 30h56c-6 26 14 42 14 72 0 20-8 32-18 32H82c-10 0-18-12-18-32 0-28 20-44 12-62z",
    details: '<path d="M120 46c38-4 38 46 12 56"/>',
    about: [
      "The first thing that we ever sold, and still the one that we make most. It holds a litre and a half, and its lip is pulled by hand to an edge so fine that it cuts off the last drop. The belly sits low, so a full jug is hard to knock over.",
      "The handle is pulled from the same clay as the body and joined while both are soft. It takes three fingers, with a hollow on top for the thumb. Where the glaze thins over the rim it breaks to a warm brown, and no two jugs break in quite the same place. Most of them end up holding flowers, which we have learned not to mind.",
    ],
  },
  {
    name: "Orchard bowl",
    price: "£36",
    glazeName: "Ash green",
    wall: "#efe3d6",
    glaze: "#7b8b62",
    outline: "M36 74h128c-2 28-18 46-42 54v6H78v-6c-24-8-40-26-42-54z",
    about: [
      "Wide enough for a salad for six, and deep enough to mix a loaf in. We glaze it with ash from the prunings of the orchard next door, washed and sieved over a winter. The ash runs in the kiln and gathers at the bottom in a pool of green glass.",
      "The foot is left bare and polished until it will not mark a table. Each bowl is turned a day after it is thrown, when the clay is as firm as cheese, and rings like a bell when it comes out of the second firing.",
    ],
    points: ["Three sizes, which nest inside each other", "Safe in the oven, if it starts cold"],
  },
  {
    name: "Morning teapot",
    price: "£72",
    glazeName: "Iron red",
    wall: "#dfe3dc",
    glaze: "#9c4a2f",
    outline: "M94 50h12v8c26 4 36 24 36 44 0 18-10 32-20 32H78c-10 0-20-14-20-32 0-20 10-40 36-44z",
    details: '<path d="M134 78c34-10 34 36 4 38"/><path d="M62 108c-18-2-14-24-28-34" stroke-width="10"/>',
    about: [
      "A teapot is four pots that must agree: a body, a lid, a spout and a handle. Ours are thrown on one morning so that they shrink together, and the lid is ground into its seat after firing. It stays on when you pour the last cup.",
      "Behind the spout is a strainer of forty holes, each cut by hand, so loose leaves need no basket. The walls are thicker than those of our other pots, and keep four cups hot for the length of a slow breakfast. We fill and pour every one before it leaves the workshop, and those that dribble stay here with us.",
    ],
  },
  {
    name: "Reed vase",
    price: "£54",
    glazeName: "Oatmeal",
    wall: "#c9d3d6",
    glaze: "#e9dcc3",
    outline: "M90 44h20c-4 26 22 36 22 62 0 16-8 28-16 28H84c-8 0-16-12-16-28 0-26 26-36 22-62z",
    details: '<path d="M98 46c0-14-6-24-16-32M102 46c2-14 8-24 20-28M100 46V12" stroke="#6f6a4a" stroke-width="1.6"/>',
    about: [
      "Made for three stems and no more. The narrow neck holds them upright, and the weight is all in the base, so a branch of blossom twice its height will not tip it. Inside, it is glazed to the very bottom and will not leave a ring.",
      "The oatmeal glaze is our quietest. It is matt, a little speckled, and warm to the touch. The speckles are iron from the clay, drawn up through the glaze in the last hour of the firing, when the kiln is at its hottest.",
    ],
  },
];

function entry(product, index) {
  const { name, price, glazeName, about, points } = product;
  const float = index % 2 === 0 ? "start" : "end";
  return [
    heading(2, [name, "  ", span(price, { color: CLAY, weight: 400 })], { clear: "both", spaceBefore: 20, size: 15 }),
    figure(picture(product), {
      float,
      caption: glazeName,
      numbered: false,
      align: "start",
      captionStyle: { ...SANS, size: 7.5, color: MUTED },
      spaceBefore: 4,
      [float === "start" ? "marginRight" : "marginLeft"]: 16,
    }),
    about.map((words) => text(words, { spaceAfter: 7 })),
    points ? list(points) : null,
  ];
}

const sizes = figure(
  table(
    [
      ["Harbour jug", "21 cm", "1.5 l", "£48"],
      ["Orchard bowl", "11 cm", "3.0 l", "£36"],
      ["Morning teapot", "15 cm", "1.1 l", "£72"],
      ["Reed vase", "24 cm", "0.8 l", "£54"],
    ],
    {
      header: ["Piece", "Height", "Holds", "Price"],
      columns: [{ share: 3 }, ...Array(3).fill({ share: 1, align: "end" })],
      width: "100%",
      text: { ...SANS, size: 8.5 },
    },
  ),
  {
    float: "bottom",
    id: "sizes",
    label: "Table",
    caption: "Sizes and prices",
    captionSide: "top",
    align: "start",
    captionStyle: SANS,
  },
);

export const catalogue = () =>
  flow(
    [
      text("AUTUMN CATALOGUE", { ...SANS, size: 8, weight: 600, letterSpacing: 1.2, color: CLAY }),
      heading(1, "Tidewell Pottery", { size: 32, spaceBefore: 2, spaceAfter: 12 }),
      block(text("Order by 1 December, and we deliver in time for the holidays.", { ...SANS, size: 9 }), {
        float: "end",
        width: 130,
        marginLeft: 20,
        spaceBefore: 4,
        padding: 11,
        background: TINT,
      }),
      text(
        [
          "Four of us work in an old net loft, with two wheels and one kiln. We make a few things for the table, and we make them for years, changing a curve only when use has taught us to. ",
          link("#sizes", ["Table\u00a0", numberOf("sizes"), " on page\u00a0", pageOf("sizes")], { color: CLAY }),
          " has their sizes. Everything here is stoneware, and can go in the dishwasher.",
        ],
        { size: 11.5 },
      ),
      PRODUCTS.map(entry),
      sizes,
    ],
    {
      pageTemplate: pageTemplate({ size: "A4", margin: { top: "24mm", bottom: "20mm", left: "28mm", right: "28mm" } }),
      footer: row(["Tidewell Pottery, a fictional workshop", text(pageNumber(), { align: "end" })], {
        text: { ...SANS, size: 8, color: MUTED },
        padding: { top: 14 },
      }),
      metadata: { title: "Tidewell Pottery: autumn catalogue", lang: "en-GB" },
      options: { text: { font: "Noto Serif", size: 10.5, lineHeight: 1.55, color: INK } },
    },
  );
