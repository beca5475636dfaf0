/** @jsxImportSource octavo */
// JSX gives the same bytes as the builder functions.
import { readFileSync } from "node:fs";
import * as o from "octavo";
import * as X from "octavo/jsx";
import {
  Block,
  Cell,
  Document,
  Emph,
  Flex,
  Grid,
  List,
  ListItem,
  Row,
  Section,
  Span,
  Strong,
  Table,
  TableRow,
  Text,
} from "octavo/jsx";
import { describe, expect, test } from "vitest";
import { shipped } from "../support/fonts.js";
import { pagesOf } from "../support/pages.js";

const PNG = readFileSync("docs/examples/hills.png");
const SVG = '<svg viewBox="0 0 9 9"><rect width="9" height="9"/></svg>';
const TRIANGLE = [
  [0, 0],
  [9, 0],
  [0, 9],
];
const linesOf = (content) => pagesOf(o.flow(content)).flat();

function expectSameBytes(actual, expected) {
  expect(pagesOf(actual)).toEqual(pagesOf(expected));
  expect(Buffer.compare(o.render(actual), o.render(expected))).toBe(0);
}

test("each builder function has a component", () => {
  const others =
    /^(render|layout|inspect|measure|pdfResponse|closestName|formatPath|cleanText|toRgb|withOrigin|createElement|[A-Z])/;
  const builders = Object.keys(o).filter((name) => !others.test(name));
  expect(builders).toContain("tableRow");
  expect(builders.filter((name) => !(name[0].toUpperCase() + name.slice(1) in X))).toEqual([]);
});

describe("a component makes what its builder does", () => {
  // biome-ignore format: one line for each case.
  const cases = {
    Block: [<Block padding={4} border={1}>a</Block>, o.block("a", { padding: 4, border: 1 })],
    Flex: [<Flex gap={8}><Text>a</Text><Text>b</Text></Flex>, o.flex([o.text("a"), o.text("b")], { gap: 8 })],
    Grid: [<Grid columns={2}>{["a", "b", 3]}</Grid>, o.grid(["a", "b", 3], { columns: 2 })],
    Row: [<Row columns={[{ fixed: 9 }, { fixed: 90 }, { share: 1 }]}>{false}<Text>a</Text><Text>b</Text></Row>, o.row([false, "a", "b"], { columns: [{ fixed: 9 }, { fixed: 90 }, { share: 1 }] })],
    Columns: [<X.Columns count={3}>a<X.ColumnBreak />b</X.Columns>, o.columns(["a", o.columnBreak(), "b"], { count: 3 })],
    Blockquote: [<X.Blockquote attribution={<Emph>b</Emph>}>a</X.Blockquote>, o.blockquote("a", { attribution: o.emph("b") })],
    Figure: [<X.Figure caption={<>Hills {1}</>}><X.Image src={PNG} width={40} /></X.Figure>, o.figure(o.image(PNG, { width: 40 }), { caption: "Hills 1" })],
    List: [<List ordered><ListItem>a {1}<List><ListItem>b</ListItem></List></ListItem><ListItem>c</ListItem></List>, o.list([["a 1", o.list(["b"])], "c"], { ordered: true })],
    "List with items": [<List items={["a", "b"]} />, o.list(["a", "b"])],
    TermList: [<X.TermList items={[["a", <Emph>b</Emph>]]} gap={3} />, o.termList([["a", o.emph("b")]], { gap: 3 })],
    Table: [
      <Table stripe header={<><TableRow><Cell colSpan={2}>h</Cell></TableRow><TableRow>{["x", "y"]}</TableRow></>}>
        {[1, 2].map((n) => <TableRow key={n} minHeight={30}><Cell align="right">a{n}</Cell>{false} <Text>b</Text></TableRow>)}
      </Table>,
      o.table([1, 2].map((n) => o.tableRow([o.cell(`a${n}`, { align: "right" }), "b"], { minHeight: 30 })), { stripe: true, header: [o.tableRow([o.cell("h", { colSpan: 2 })]), o.tableRow(["x", "y"])] }),
    ],
    "Table with lazy rows": [<Table rows={function* () { yield <TableRow>{["a", null, "", "b"]}</TableRow>; }} />, o.table([["a", "", "", "b"]])],
    Heading: [<><X.Toc depth={2} /><X.Heading>a</X.Heading><X.Heading level={2} numbered>b {1}</X.Heading></>, [o.toc({ depth: 2 }), o.heading(1, "a"), o.heading(2, "b 1", { numbered: true })]],
    separators: [<>a<X.Divider color="red" /><X.Space height={20} />b<X.PageBreak />c</>, ["a", o.divider({ color: "red" }), o.space(20), "b", o.pageBreak(), "c"]],
    styles: [
      <Text size={14}><Span color="red">a</Span><Strong>b</Strong><X.Underline color="red">c</X.Underline><X.Strike>d</X.Strike><X.Highlight color="pink">e</X.Highlight><X.Sup>f</X.Sup><X.Sub>g</X.Sub><X.Code>h</X.Code><X.SmallCaps>i</X.SmallCaps></Text>,
      o.text([o.span("a", { color: "red" }), o.strong("b"), o.underline("c", { color: "red" }), o.strike("d"), o.highlight("e", { color: "pink" }), o.sup("f"), o.sub("g"), o.code("h"), o.smallCaps("i")], { size: 14 }),
    ],
    Link: [<Text><X.Link href="https://example.com" /> <X.Link href="https://example.com" color="red">a</X.Link></Text>, o.text([o.link("https://example.com"), " ", o.link("https://example.com", "a", { color: "red" })])],
    Footnote: [<Block>a<X.Footnote>b {1}</X.Footnote> c</Block>, o.block(o.text(["a", o.footnote("b 1"), " c"]))],
    Inline: [<Text>a <X.Inline><Block border={1}>b</Block></X.Inline> <X.Inline height="1em"><X.Svg src={SVG} /></X.Inline></Text>, o.text(["a ", o.inline(o.block("b", { border: 1 })), " ", o.inline(o.svg(SVG), { height: "1em" })])],
    fields: [<Block id="a" counter="c"><X.PageNumber />/<X.PageCount /> <X.PageOf id="a" /> <X.NumberOf id="a" /> <X.NumberOf /></Block>, o.block(o.text([o.pageNumber(), "/", o.pageCount(), " ", o.pageOf("a"), " ", o.numberOf("a"), " ", o.numberOf()]), { id: "a", counter: "c" })],
    pictures: [<><X.QrCode value="a" size={50} /><X.Rect height={9} /><X.Ellipse width={9} /><X.Line width={9} /><X.Path d="M0 0L9 9" /><X.Polygon points={TRIANGLE} /></>, [o.qrCode("a", { size: 50 }), o.rect({ height: 9 }), o.ellipse({ width: 9 }), o.line({ width: 9 }), o.path("M0 0L9 9"), o.polygon(TRIANGLE)]],
  };
  test.each(Object.keys(cases))("%s", (name) => expectSameBytes(o.flow(cases[name][0]), o.flow(cases[name][1])));

  test("Document, with its sections in order", () => {
    const font = { family: "Brand", data: shipped("Inter-Regular") };
    const file = { name: "a.txt", data: "a" };
    const options = { metadata: { title: "T" }, options: { text: { font: "Brand" } } };
    expectSameBytes(
      <Document {...options} fonts={[font]} attachments={[file]} header={<X.CurrentHeading />}>
        <X.PageTemplate size="A5">
          <X.Region name="header" />
          <X.Region name="body" width={200} />
        </X.PageTemplate>
        <X.Watermark angle={10} weight={400}>
          Draft
        </X.Watermark>
        <X.Heading weight={400}>a</X.Heading>
        <Section restartNumbering>b {1}</Section>c
      </Document>,
      o
        .flow(o.heading(1, "a", { weight: 400 }), {
          ...options,
          header: o.currentHeading(),
          pageTemplate: o.pageTemplate({
            size: "A5",
            regions: [o.region({ name: "header" }), o.region({ name: "body", width: 200 })],
          }),
          sections: [
            o.watermark("Draft", { angle: 10, weight: 400 }),
            o.section({ restartNumbering: true, content: "b 1" }),
            o.section({ content: "c" }),
          ],
        })
        .addFont(font)
        .attach(file),
    );
  });

  test("Fixed", () => {
    expectSameBytes(
      <X.Fixed>
        <X.Page size="A6">
          <Text x={9} y={9}>
            a
          </Text>
        </X.Page>
      </X.Fixed>,
      o.fixed([o.page({ size: "A6", blocks: o.text("a", { x: 9, y: 9 }) })]),
    );
  });
});

describe("text", () => {
  const Name = () => (
    <>
      Ada <Emph>Example</Emph>
    </>
  );
  const Through = ({ children }) => children;
  const Built = ({ children }) => o.block(children);
  const Count = () => 3;
  const n = 3;

  // biome-ignore format: one line for each case.
  test.each([
    ["values and spans", <Block>You have {n} open <Strong>invoices</Strong></Block>, ["You have 3 open invoices"]],
    ["a fragment in a builder", <>You have {n} <Strong>open</Strong></>, ["You have 3 open"]],
    ["spans alone in a fragment", <><Strong>a</Strong><Emph>b</Emph></>, ["ab"]],
    ["what components return", <Block>Dear <Name />, <Count /></Block>, ["Dear Ada Example, 3"]],
    ["children that are returned", <Through>a {n} <Strong>b</Strong></Through>, ["a 3 b"]],
    ["children that go to a builder", <Built>a {n} <Strong>b</Strong></Built>, ["a 3 b"]],
    ["arrays and conditions", <Block>a{false}{null}{true}{["b", [<Emph>c</Emph>]]}{0}{1n}</Block>, ["abc01"]],
    ["a box ends a paragraph", <Block>a {n}<Text>b</Text>c {n}</Block>, ["a 3", "b", "c 3"]],
    ["a space between texts in a line", <Text><Text>a</Text> <Text>b</Text></Text>, ["a b"]],
    ["a sentence in a flex", <Flex>a {n} <Strong>b</Strong></Flex>, ["a 3 b"]],
    ["spans in a flex", <Flex><Strong>a</Strong><Emph>b</Emph></Flex>, ["a", "b"]],
    ["spans in a fragment in a grid", <Grid columns={2}>{[1].map((i) => <><Strong>a</Strong><Emph>{i}</Emph></>)}</Grid>, ["a", "1"]],
    ["an array in a list", <List>{["a", <Name />]}</List>, ["•", "a", "•", "Ada Example"]],
  ])("%s", (_, content, lines) => expect(linesOf(content)).toEqual(lines));

  test("a space between boxes makes no paragraph", () => {
    const expected = o.flow(o.block([o.block("a"), o.block("b")]));
    expectSameBytes(
      o.flow(
        <Block>
          <Block>a</Block> <Block>b</Block>
        </Block>,
      ),
      expected,
    );
    expectSameBytes(
      o.flow(
        <>
          <Block>a</Block> <Block>b</Block>
        </>,
      ),
      o.flow([o.block("a"), o.block("b")]),
    );
  });
});

test("a key is no prop, before or after a spread", () => {
  const seen = [];
  const Spy = (props) => void seen.push(props);
  const props = { a: 1 };
  o.flow([
    <Spy key="k" {...props} />,
    <Spy {...props} key="k" />,
    <Spy {...props} key="k">
      b {2}
    </Spy>,
  ]);
  expect(seen).toEqual([{ a: 1 }, { a: 1 }, { a: 1, children: ["b 2"] }]);
});
