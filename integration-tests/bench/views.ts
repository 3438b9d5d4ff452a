// Times promotions of many views. Each switch points every view at another table.
import type { Session } from "@sqlweft/core";
import type { ObjectName } from "@sqlweft/sql";
import { createDatabase, ENGINES } from "../src/databases.ts";

const VIEWS = Number(process.env.VIEWS ?? 3000);
const NAMES = Array.from({ length: VIEWS }, (_, index) => ({ schema: "s", name: `v${index}` }));
const TABLES = { first: "a int", second: "a int", reshaped: "b text, a int" };

async function promote(session: Session, tables: keyof typeof TABLES | undefined): Promise<string> {
  const viewOf = (name: ObjectName) => ({ name, query: `SELECT * FROM s.${tables}_${name.name}` });
  const start = performance.now();
  await session.replaceViews(tables ? NAMES.map(viewOf) : [], tables ? [] : NAMES, () => "keep");
  const seconds = (performance.now() - start) / 1000;
  const count = (await session.listObjects([{ schema: "s" }])).filter(({ type }) => type === "view").length;
  if (count !== (tables ? VIEWS : 0)) throw new Error(`There are ${count} views.`);
  return `${seconds.toFixed(1)} s`;
}

for (const type of ENGINES.filter((each) => each === (process.argv[2] ?? each))) {
  const database = await createDatabase(type);
  try {
    await database.open().withSession(async (session) => {
      await session.createSchemas([{ schema: "s" }]);
      const tables = NAMES.flatMap(({ name }) =>
        Object.entries(TABLES).map(([prefix, columns]) => `CREATE TABLE s.${prefix}_${name} (${columns})`),
      );
      while (tables.length > 0) await session.execute(`BEGIN; ${tables.splice(0, 300).join(";")}; COMMIT`);
      console.log(type, "create", await promote(session, "first"));
      console.log(type, "switch, same columns", await promote(session, "second"));
      console.log(type, "switch, other columns", await promote(session, "reshaped"));
      console.log(type, "drop", await promote(session, undefined));
    });
  } finally {
    await database.remove();
  }
}
