import fs from "node:fs";
import { join, relative } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { writeFileAtomically } from "../../src/entries/node/atomic-write.js";
import { scratch } from "../support/system.js";

const isWindows = process.platform === "win32";

afterEach(() => {
  vi.restoreAllMocks();
});

/** Lists the folders that are flushed. With a `code`, each flush fails with it. */
function watchFlushes(code?: string): string[] {
  const flushed = [];
  const { open } = fs.promises;
  vi.spyOn(fs.promises, "open").mockImplementation(async (folder, flags) => {
    const sync = async () => {
      flushed.push(folder);
      if (code) throw Object.assign(new Error(code), { code });
    };
    return Object.assign(await open(folder, flags), { sync });
  });
  return flushed;
}

test.skipIf(isWindows)("the file's folder is flushed, and so is the parent of each new folder", async () => {
  const root = fs.realpathSync(scratch());
  const flushed = watchFlushes();
  await writeFileAtomically(relative(".", join(root, "a/b/c.pdf")), "new", { makeFolders: true });
  expect(flushed.splice(0)).toEqual([join(root, "a/b"), join(root, "a"), root]);
  await writeFileAtomically(join(root, "a/b/c.pdf"), "newer", { makeFolders: true });
  expect(flushed).toEqual([join(root, "a/b")]);
});

test.skipIf(isWindows)("a file system that cannot flush folders is accepted, and a failing disk is not", async () => {
  const file = join(scratch(), "a.pdf");
  watchFlushes("EINVAL");
  await writeFileAtomically(file, "new");
  expect(fs.readFileSync(file, "utf8")).toBe("new");
  vi.restoreAllMocks();
  watchFlushes("EIO");
  await expect(writeFileAtomically(file, "newer")).rejects.toMatchObject({ code: "EIO" });
});

test("content that fails leaves the old file and no other, and its error is not wrapped", async () => {
  const folder = scratch();
  fs.writeFileSync(join(folder, "a.pdf"), "old");
  const failure = new Error("no more rows");
  async function* content() {
    yield Uint8Array.of(1);
    throw failure;
  }
  const stopTracking = vi.fn();
  const options = { wrapError: () => "wrapped", trackTemporary: () => stopTracking };
  await expect(writeFileAtomically(join(folder, "a.pdf"), content(), options)).rejects.toBe(failure);
  expect(fs.readdirSync(folder)).toEqual(["a.pdf"]);
  expect(fs.readFileSync(join(folder, "a.pdf"), "utf8")).toBe("old");
  expect(stopTracking).toHaveBeenCalledOnce();
});
