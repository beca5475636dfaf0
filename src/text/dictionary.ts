// Finds the words of Thai, Lao and Khmer, which are written without spaces.
//
// Of all the ways to split a run of letters, it takes the one that leaves the fewest letters outside the dictionary's words,
// and then has the fewest words. Letters that are in no word, as in a foreign name, stay with the word before them.
//
// A word list is sorted, and compressed with zlib. A byte under 128 is a letter, as its offset in the script's Unicode block.
// Any other ends a word: it is 128 plus the number of letters that the next word shares with this one, which are left out.

import { loadFflate } from "../base/lazy.js";
import { readPackagedFile } from "../base/packaged-files.js";

const END_OF_WORD = 0x80;
const OFFSET_IN_BLOCK = 0x7f;
/** What a letter outside any word costs, where a word costs 1. */
const UNKNOWN_COST = 1000;

/** Marks, and the vowels and signs that are written after their syllable's consonant. */
const NEVER_FIRST = /[\u0e2f-\u0e3a\u0e45-\u0e4e\u0eaf-\u0ebd\u0ec6-\u0ece\u17b4-\u17dd]/;
/** The vowels that are written before their consonant, and the sign that sets a Khmer consonant under another. */
const NEVER_LAST = /[\u0e40-\u0e44\u0ec0-\u0ec4\u17d2]/;

/** The words as a trie. A node is a letter of the list, and its number is that letter's index plus 1. The root is 0. */
export class Dictionary {
  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;

  constructor(private readonly list: Uint8Array) {
    this.firstChild = new Int32Array(list.length + 1);
    this.nextSibling = new Int32Array(list.length + 1);
    const ancestors = new Int32Array(END_OF_WORD);
    for (let index = 0, depth = 0; index < list.length; index++) {
      const byte = list[index] ?? 0;
      if (byte >= END_OF_WORD) depth = byte - END_OF_WORD;
      else {
        const parent = ancestors[depth] ?? 0;
        this.nextSibling[index + 1] = this.firstChild[parent] ?? 0;
        this.firstChild[parent] = index + 1;
        ancestors[++depth] = index + 1;
      }
    }
  }

  /** The node that follows `node` by a character, or 0. */
  private childOf(node: number, code: number): number {
    let child = this.firstChild[node] ?? 0;
    while (child !== 0 && this.list[child - 1] !== (code & OFFSET_IN_BLOCK)) child = this.nextSibling[child] ?? 0;
    return child;
  }

  /** Where each word starts, other than at 0. The run has only letters of this dictionary's script. */
  findWordStarts(run: string): number[] {
    // Going backwards: the cost of the best split of the rest, and where its first word ends, or 0 if it starts with none.
    const costs = new Float64Array(run.length + 1);
    const wordEnds = new Int32Array(run.length);
    const isBoundary = new Uint8Array(run.length + 1).fill(1);
    for (let start = run.length - 1; start >= 0; start--) {
      let best = (costs[start + 1] ?? 0) + UNKNOWN_COST;
      if (NEVER_FIRST.test(run.charAt(start)) || NEVER_LAST.test(run.charAt(start - 1))) isBoundary[start] = 0;
      for (let end = start + 1, node = 0; isBoundary[start] && end <= run.length; end++) {
        node = this.childOf(node, run.charCodeAt(end - 1));
        if (node === 0) break;
        const cost = (costs[end] ?? 0) + 1;
        if ((this.list[node] ?? 0) >= END_OF_WORD && isBoundary[end] && cost <= best) {
          best = cost;
          wordEnds[start] = end;
        }
      }
      costs[start] = best;
    }
    const starts: number[] = [];
    for (let at = 0; at < run.length; at = wordEnds[at] || at + 1)
      if (at > 0 && (wordEnds[at] ?? 0) > at + 1) starts.push(at);
    return starts;
  }
}

export type DictionaryScript = "Thai" | "Lao" | "Khmer";

const dictionaries = new Map<DictionaryScript, Dictionary>();

/** Undefined in a bundle that does not have its file. */
export function loadDictionary(script: DictionaryScript): Dictionary | undefined {
  const file = dictionaries.has(script) ? undefined : readPackagedFile(`${script}-words`);
  if (file) dictionaries.set(script, new Dictionary(loadFflate().unzlibSync(file)));
  return dictionaries.get(script);
}
