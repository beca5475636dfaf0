// Makes the Thai, Lao and Khmer word lists again from ICU's: node fonts/prepare/dictionaries.mjs. It needs a C++ compiler
// and ICU 72 (Debian 12: g++ and libicu-dev). src/text/dictionary.ts describes their format, and reads it.
import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";

/** Prints a dictionary's words in order. ICU stores a letter as its offset in its Unicode block, and so do we. */
const LISTER = `#include <cstdio>
#include <unicode/bytestrie.h>
#include <unicode/udata.h>

int main(int, char** arguments) {
  UErrorCode status = U_ZERO_ERROR;
  UDataMemory* file = udata_open("ICUDATA-brkitr", "dict", arguments[1], &status);
  if (U_FAILURE(status)) return 1;
  auto header = static_cast<const int32_t*>(udata_getMemory(file));
  icu::BytesTrie::Iterator words(reinterpret_cast<const char*>(header) + header[0], 0, status);
  while (words.next(status)) {
    for (int at = 0; at < words.getString().length(); at++) printf("%d ", (unsigned char)words.getString().data()[at]);
    puts("");
  }
}`;

const lister = join(mkdtempSync(join(tmpdir(), "octavo-words-")), "list");
execFileSync("g++", ["-x", "c++", "-", "-licuuc", "-o", lister], { input: LISTER });

const END_OF_WORD = 0x80;

for (const script of ["Thai", "Lao", "Khmer"]) {
  const words = execFileSync(lister, [`${script.toLowerCase()}dict`], { encoding: "utf8", maxBuffer: 1e8 })
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number))
    // A few words are spelt with a joiner, which is outside the block.
    .filter((word) => word.every((letter) => letter < END_OF_WORD));
  const sharedLength = (word, other = []) => {
    const index = word.findIndex((letter, at) => letter !== other[at]);
    return index < 0 ? word.length : index;
  };
  const bytes = words.flatMap((word, index) => [
    ...word.slice(sharedLength(word, words[index - 1])),
    END_OF_WORD + sharedLength(word, words[index + 1]),
  ]);
  writeFileSync(`fonts/packaged/scripts/${script}-words.zlib`, deflateSync(Uint8Array.from(bytes), { level: 9 }));
  console.log(`${script}: ${words.length} words`);
}
