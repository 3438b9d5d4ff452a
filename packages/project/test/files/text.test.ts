import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readText } from "../../src/files/text.ts";
import { writeFiles } from "../config/project.ts";

const read = (bytes) => readText(join(writeFiles({ f: bytes }), "f"), "f");

test.each([
  ["utf-8", true],
  ["utf-16le", true],
  ["utf-16be", true],
  ["utf-16le", false],
  ["utf-32le", true],
  ["utf-32be", true],
  ["windows-1252", false],
])("reads %s (with a mark: %s) and any line end", (encoding, addBOM) => {
  expect(read(iconv.encode("price: “5 €”\r\ncity: Zürich\r", encoding, { addBOM }))).toBe(
    "price: “5 €”\ncity: Zürich\n",
  );
});

test("refuses a binary file", () => {
  expect(() => read(Buffer.from([1, 0, 0, 2, 3]))).toThrow("This is not a text file.");
});

test.each([
  [iconv.encode("a: Москва", "cp1251"), "does not say which encoding"],
  [iconv.encode("a: café", "gbk"), "does not say which encoding"],
  [Buffer.concat([Buffer.from("a: é\n"), Buffer.from("b: é", "latin1")]), "other text in the file is"],
])("refuses what Windows-1252 would garble", (bytes, message) => {
  expect(() => read(bytes)).toThrow(message);
});
