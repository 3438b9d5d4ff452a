import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";

const SEED = "kind SEED (path '$root/seeds/s.csv')";

describe.each(ENGINES)("%s", (type) => {
  test("declared types decide how a spreadsheet's cells are read", async () => {
    const project = await createProject(type);
    const lines = [
      "Orders;;;;;;",
      "ID;Zip;Price;Day;Seen;Paid;Note",
      '9007199254740993;00501;1.234,50;31.01.2024;31.01.2024 13:05:00,123456;WAHR;"Zürich; ""a""\\\r\nb"',
      "2;NA;;03.04.2024;2024-04-03T01:00:00+02:00;;",
      ";;;;;;",
    ];
    project.write("seeds/s.csv", Buffer.from(lines.join("\r\n"), "latin1"));
    const columns = "id BIGINT, zip TEXT, price DECIMAL(10, 2), day DATE, seen TIMESTAMP, paid BOOLEAN, note TEXT";
    project.model("a.s", `${SEED}, columns (${columns})`);
    await project.apply();
    expect(await project.sql("SELECT * FROM a.s ORDER BY id DESC")).toEqual([
      ["9007199254740993", "00501", "1234.50", "2024-01-31", "2024-01-31 13:05:00.123456", "true", 'Zürich; "a"\\\nb'],
      ["2", "NA", null, "2024-04-03", "2024-04-02 23:00:00", null, null],
    ]);
  });

  test("inferred types keep every digit", async () => {
    const project = await createProject(type);
    project.write("seeds/s.csv", "Big,zip,exact,rate,ok\n9223372036854775808,00501,0.12345678901234567891,0.25,TRUE\n");
    project.model("a.s", SEED);
    await project.apply();
    expect(await project.sql("SELECT big + 1, zip, exact, rate * 2, NOT ok FROM a.s")).toEqual([
      ["9223372036854775809", "00501", "0.12345678901234567891", "0.5", "false"],
    ]);
  });

  test("a large seed is built again only when its table changes, and a bad cell changes nothing", async () => {
    const project = await createProject(type);
    const text = `id,name\n${Array.from({ length: 30_000 }, (_, id) => `${id},name ${id}\n`).join("")}`;
    const tables = () =>
      project.sql("SELECT COUNT(*) FROM information_schema.tables WHERE table_schema = 'sqlmesh__a'");
    const totals = () => project.sql("SELECT COUNT(*), SUM(id) FROM a.s");
    project.write("seeds/s.csv", text);
    project.model("a.s", `${SEED}, columns (id INT, name TEXT)`);
    await project.apply();
    project.write("seeds/s.csv", `\ufeff${text.replaceAll(",", ";").replaceAll("\n", "\r\n")}`);
    await project.apply();
    project.write("seeds/s.csv", `${text}x,y\n`);
    await expect(project.apply()).rejects.toMatchObject({ location: { file: "seeds/s.csv", line: 30_002, column: 1 } });
    expect([await tables(), await totals()]).toEqual([[["1"]], [["30000", "449985000"]]]);
    project.write("seeds/s.csv", `${text}5,y\n`);
    await project.apply();
    expect([await tables(), await totals()]).toEqual([[["2"]], [["30001", "449985005"]]]);
  });
});
