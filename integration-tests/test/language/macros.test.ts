import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { ITEMS, rows } from "./rows.ts";

describe.each(ENGINES)("macros through a plan on %s", (engine) => {
  test("@STAR and @UNION read the columns of tables, views and embedded models", async () => {
    const project = await createProject(engine);
    project.model("s.items", "kind FULL", ITEMS);
    project.model("s.cheap", "kind EMBEDDED", "SELECT id, price, 1 AS label FROM s.items WHERE price < 20");
    project.model("s.starred", "kind VIEW", "SELECT @STAR(s.cheap, c, [label], 'c_') FROM s.cheap AS c");
    project.model("s.again", "kind FULL", "SELECT @STAR(s.starred, exclude := [c_id]) FROM s.starred");
    project.model("s.united", "kind FULL", "@UNION('all', s.items, s.cheap)");
    await project.apply();
    expect(await rows(project, "SELECT c_id, * FROM s.starred")).toEqual(["1|1|10"]);
    expect(await rows(project, "SELECT * FROM s.again")).toEqual(["10"]);
    expect(await rows(project, "SELECT * FROM s.united")).toEqual(["1|10", "1|10", "2|20", "2|30"]);
  });

  test("a variable written as 2.0 stays a float, in a run from state too", async () => {
    const project = await createProject(engine);
    project.edit("config.yaml", "{", '{"variables": {"half": 2.0, "rates": {"eu": 4.0}, "whole": 2},');
    project.model("s.at", "kind FULL", "SELECT (1 / @half)::REAL AS a, (1 / @rates.eu)::REAL AS b, @whole::TEXT AS c");
    project.model(
      "s.jinja",
      "kind FULL",
      "JINJA_QUERY_BEGIN; SELECT '{{ var('half') }} {{ var('whole') }}' AS a JINJA_END;",
    );
    await project.apply();
    expect((await project.run({ executionTime: "2024-01-09" })).batches).toBe(2);
    expect(await rows(project, "SELECT * FROM s.at")).toEqual(["0.5|0.25|2"]);
    expect(await rows(project, "SELECT * FROM s.jinja")).toEqual(["2.0 2"]);
  });

  test("@SQL fills its string with the text of variables", async () => {
    const project = await createProject(engine, { config: { variables: { measures: ["id", "price"] } } });
    project.model("s.items", "kind FULL", ITEMS);
    const query =
      "@DEF(twice, x -> x * 2); SELECT @EACH(@measures, m -> @SQL('@twice(MAX(@m))') AS top_@m) FROM s.items";
    project.model("s.top", "kind FULL", query);
    await project.apply();
    expect(await rows(project, "SELECT top_id, top_price FROM s.top")).toEqual(["4|60"]);
  });

  test("blueprints, Jinja macros and time variables follow each day", async () => {
    const project = await createProject(engine, { config: { variables: { regions: ["eu", "us"] } } });
    project.write("macros/label.sql", "{% macro label(text) %}'{{ text | upper }}' AS label{% endmacro %}");
    project.write(
      "models/daily.sql",
      `MODEL (name @region.daily, kind INCREMENTAL_BY_TIME_RANGE (time_column ds), start '2024-01-07',
         blueprints @EACH(@regions, r -> (region := shop_@r)));
       JINJA_QUERY_BEGIN; SELECT '{{ start_ds }}' AS ds, {{ label(blueprint_var('region')) }}, JINJA_END;`,
    );
    await project.apply();
    await project.run({ executionTime: "2024-01-09" });
    expect(await rows(project, "SELECT * FROM shop_us.daily")).toEqual(["2024-01-07|SHOP_US", "2024-01-08|SHOP_US"]);
  });
});
