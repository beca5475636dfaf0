// Fictional works, in the manner of the programs that write .bib files, and a paper that cites them.
import { flow, footnote, heading, table, text, toc } from "octavo";
import { bibliography } from "../../src/entries/markup/citations/bibliography.js";
import { cite } from "../../src/entries/markup/citations/cite.js";

export const BIB = String.raw`% Encoding: UTF-8
Kept by ada@example.org
@preamble{ "\newcommand{\noopsort}[1]{}" }
@STRING{ jit = "Journal of " # {Imaginary Type} }
%@article{gone,
@article{quill84,
  title={Setting pages, slowly},
  author={Quill, Ada E.},
  journal=JIT, volume={27}, number=2, pages={97--111},
  % checked twice
  year=1984, month=may # "~1",
  doi={10.5555/jit\_27.2.97},
}
@Book(quill84book, AUTHOR = "Ada E. Quill", TITLE = "The {\TeX} of M{\"o}bius and \emph{Homo faber}",
  Publisher = "Folly \& Sons", Address = "Nowhere", Edition = 2, Year = "1984")
@inproceedings{DBLP:conf/ipc/Meer19,
  author    = {Jan van der Meer and
               Fran{\c{c}}ois {\'{E}}tang and
               Ji\v{r}\'{\i} Nov\'ak},
  title     = {Breaking lines in {\(O(n^2)\)} time?},
  pages     = {12:1--12:9},
  crossref  = {DBLP:conf/IPC/2019},
  url       = {https://example.org/~meer/a\_b.pdf}
}
@proceedings{DBLP:conf/ipc/2019, editor = {Bo {\AA}sen and Li Wen}, title = {Imaginary Pages 2019},
  series = {Notes on Nothing}, volume = {41}, publisher = {Folly}, year = {2019}, doi = {10.5555/ipc19}}
@online{board, author = {{Board of Paper and Ink}}, title = {Sizes}, subtitle = {A guide}, date = {2021-03-04},
  url = {https://example.org/sizes}, urldate = {2024-01-02}}
@misc{orsted, title={$\alpha$-Kerning of H$_2$O}, author={\O{}rsted, Jr, Nils and others}, year={2023},
  eprint={2301.00001}, archivePrefix={arXiv}, primaryClass={cs.DL}}
@phdthesis{zola, author = {Zola, \'Eva and Ames, Tom}, title = {Margins---a history}, school = {University of Erewhon}, year = 2001}
@techreport{memo, title = {A memo on glue}, institution = {Glue Works}, number = {TR-7}}
@Comment{jabref-meta: databaseType:bibtex;}
`;

export const paper = (style, source = BIB, options = {}) =>
  flow(
    [
      toc(),
      heading(1, ["After ", cite("zola", { form: "prose" })]),
      text([
        "Pages were once set slowly ",
        cite("quill84", { supplement: "p. 7" }),
        ", as many agree ",
        cite(["zola", "quill84", "quill84book", "board"], { prefix: "see" }),
        ".",
        footnote(["But compare ", cite("DBLP:conf/ipc/Meer19"), "."]),
      ]),
      table([["Kerning", cite("orsted")]], { header: ["Topic", "Source"] }),
      bibliography(source, { style, full: true }),
    ],
    { metadata: { title: "On pages", lang: "en" }, ...options },
  );
