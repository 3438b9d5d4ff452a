import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readSeed, refusal } from "./seed.ts";

const CLEAN = 'id,city,price\n1,Zürich €,1.5\n2,"Saint-Denis, ""93""\nnord",20.25\n';
const ROWS = [
  ["1", "Zürich €", "1.5"],
  ["2", 'Saint-Denis, "93"\nnord', "20.25"],
];
const SECOND = '"Saint-Denis, ""93""\nnord"';
const TYPES = { id: "BIGINT", city: "VARCHAR", price: "DOUBLE" };
const using = (delimiter, first = "1.5", second = "20.25") =>
  [
    ["id", "city", "price"],
    [1, "Zürich €", first],
    [2, SECOND, second],
  ]
    .map((row) => `${row.join(delimiter)}\n`)
    .join("");

const FORMS = {
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16LE": iconv.encode(CLEAN, "utf-16le", { addBOM: true }),
  "UTF-16BE with no mark": iconv.encode(CLEAN, "utf-16be"),
  "UTF-32": iconv.encode(CLEAN, "utf-32le", { addBOM: true }),
  "Windows-1252": iconv.encode(CLEAN, "windows-1252"),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  CR: CLEAN.replaceAll("\n", "\r"),
  "no last line end": CLEAN.trimEnd(),
  "Ctrl-Z": `${CLEAN}\x1a`,
  semicolons: using(";"),
  tabs: using("\t"),
  bars: using("|"),
  "a space after each comma": using(", "),
  "decimal commas": using(";", "1,50", "20,25"),
  "sep=": `sep=;\n${using(";")}`,
  "blank rows": `\n,,\n${CLEAN.replace("\n2", "\n\n , ,\n2")},,\n\n`,
  "a title": `Prices\n${CLEAN}`,
  "a padded title": `Prices,,\n,,\n${CLEAN}`,
  "a title with a comma": `Prices, by city\n\n${using(";")}`,
  "a block of notes": `Report,Prices\nSaved,today\n\n${CLEAN}`,
  comments: `# saved today, by the shop\n${CLEAN}`,
  "a capitalised, padded header": CLEAN.replace("id,city,price", "ID ,City,PRICE "),
  "empty columns": CLEAN.replace(/(price|5)\n/g, "$1,,\n"),
  "a delimiter after each row": CLEAN.replaceAll("5\n", "5,\n"),
  "quotes everywhere": `"id","city","price"\n"1","Zürich €","1.50"\n"2",${SECOND},"2.025E+01"\n`,
};

describe.each([
  ["inferred", undefined],
  ["declared", TYPES],
])("with %s columns", (_, columns) => {
  test.each(Object.entries(FORMS))("%s gives the clean file's table and digest", async (_name, content) => {
    const clean = await readSeed(CLEAN, { columns });
    expect(await readSeed(content, { columns })).toMatchObject({ types: TYPES, rows: ROWS, digest: clean.digest });
  });
});

test("a guess is a warning, until a setting confirms it", async () => {
  const content = iconv.encode(`Prices\n${CLEAN}`, "windows-1252");
  expect((await readSeed(content)).warnings).toEqual([
    expect.stringMatching(/^s.csv:3 .*Windows-1252.*encoding/),
    expect.stringMatching(/^s.csv:2 .*title.*skiprows = 1/),
  ]);
  const settings = { encoding: "cp1252", skiprows: 1 };
  expect(await readSeed(content, { settings })).toMatchObject({ rows: ROWS, warnings: [] });
});

test.each([
  ["a|b\n1,2|x\n", { delimiter: "\\|" }, [["1,2", "x"]], { a: "TEXT", b: "TEXT" }],
  ["a\tb\nw\tx\n", { delimiter: "\\t" }, [["w", "x"]]],
  ["a::b\nw:::x\n", { delimiter: "::" }, [["w", ":x"]]],
  ["a,b\n'w,''',\"x\n", { quotechar: "'" }, [["w,'", '"x']]],
  ['a,b\n"w\\"",x\\,y\n', { escapechar: "\\", doublequote: false }, [['w"', "x,y"]]],
  ['a,b\n w,  "x,y"\n', { skipinitialspace: true }, [["w", "x,y"]]],
  ["a,b\n w , x\n", {}, [[" w ", " x"]]],
  ["a,b~w,x\ny~\n", { lineterminator: "~" }, [["w", "x\ny"]]],
  ['say "so\na,b\nw,5" nail\n', { skiprows: 1 }, [["w", '5" nail']]],
  [iconv.encode("a,b\nМосква,x\n", "cp1251"), { encoding: "cp1251" }, [["Москва", "x"]]],
  [iconv.encode("a,b\n東京,x\n", "shift_jis"), { encoding: "shift_jis" }, [["東京", "x"]]],
  [
    "a,b\n-,-\n1,x\n",
    { na_values: { A: ["-"] } },
    [
      [null, "-"],
      ["1", "x"],
    ],
  ],
  ["a,b\n-1,?\n", { na_values: [-1, "?"] }, [[null, null]]],
  ["a\nw;x\ny\n", {}, [["w;x"], ["y"]]],
  ["a,b\n", {}, []],
])("reads %j with %j", async (content, settings, rows, columns = undefined) => {
  const seed = await readSeed(content, { settings, columns });
  expect([Object.keys(seed.types)[0], seed.rows]).toEqual(["a", rows]);
});

test.each([
  ["", /^s.csv This file has no header/],
  ['a,b\n"x\ny",1\n2\n', /^s.csv:4:2 This row has 1 cell, .* has 2.*`b`/],
  ["a,b\n1,2\n1,2,3\n", /^s.csv:3:3 This row has 3 cells.*quotes/],
  ["a,b,c\n1,x,y\n2,Smith, John,\n", /^s.csv:3:4 This row has 4 cells/],
  ["a,b\n1,2,3\n4,5,6\n", /^s.csv:2:3 .*skiprows/],
  ['a,b\n1,"x\n2,y\n', /^s.csv:2:2 .*never closed/],
  ['"a,b\n', /^s.csv:1:1 .*never closed/],
  ['a,b\n1,"x \\"y\\""\n', /^s.csv:2:2 .*after its closing quote.*escapechar/],
  ["a,A\n1,2\n", /^s.csv:1:2 .*`a` twice/],
  ["a,b\n1,2\na,b\n", /^s.csv:3 This row repeats the header/],
  ["a;b,c\nx;y,z\n", /^s.csv:1 The delimiter could be ',' or ';'/],
  [iconv.encode("a,b\n1,x\n2,Москва\n", "cp1251"), /^s.csv:3 .*not UTF-8.*encoding =/],
  [Buffer.concat([Buffer.from("a\né\n"), Buffer.from("é\n", "latin1")]), /^s.csv:3 This line is not UTF-8/],
  [Buffer.concat([Buffer.from("\ufeffa\n"), Buffer.from("é\n", "latin1")]), /^s.csv:2 .*not valid utf-8/],
  ["name,note\n1,a long enough \0 note\n", /^s.csv:2 .*NUL/],
  ["PK\x03\x04rest", /workbook.*Save the sheet as CSV/],
  [gzipSync("a\n1\n"), /compressed/],
])("refuses %j", async (content, expected) => {
  expect(await refusal(readSeed(content))).toMatch(expected);
});

test.each([
  [{ delimeter: ";" }, /Did you mean `delimiter`/],
  [{ delimiter: "\\s+" }, /no pattern/],
  [{ delimiter: '"' }, /must differ/],
  [{ quotechar: "ab" }, /one character/],
  [{ dayfirst: "maybe" }, /true or false/],
  [{ date_format: "%m/%Y" }, /a year, a month and a day/],
  [{ encoding: "klingon" }, /not a known encoding/],
  [{ na_values: { cty: ["-"] } }, /Did you mean `city`/],
])("refuses the settings %j at the model", async (settings, expected) => {
  const message = await refusal(readSeed(CLEAN, { settings }));
  expect(message).toMatch(/^models\/s.sql:1:9 /);
  expect(message).toMatch(expected);
});
