import { describe, expect, test } from "vitest";
import { BASE, errorsOf, load } from "./project.ts";

const withPassword = (password) => `model_defaults: {dialect: duckdb}
gateways:
  dev:
    connection: {type: duckdb}
  prod:
    connection:
      type: postgres
      port: {{ env_var('PORT', '5432') }}
      password: ${password}
`;

describe.each([
  ["plain calls", ""],
  ["Jinja", "{% if true %}{% endif %}"],
])("through %s", (_, tail) => {
  test.each(["a: b # c", "'\"\\", "007", "12345", "true", "*x", "{{ 1 }}", "$&", "x\ndefault_gateway: dev"])(
    "the password %j arrives as it is, quoted or not",
    async (PW) => {
      for (const quote of ["", '"', "'"]) {
        const text = withPassword(`${quote}{{ env_var('PW') }}${quote}`) + tail;
        expect((await load(text, { PW }, { gateway: "prod" })).connection.options).toEqual({
          port: 5432,
          password: PW,
        });
      }
    },
  );

  test("an unset variable matters only where it is used", async () => {
    const text = `${withPassword("{{ env_var('PW') }}")}# {{ env_var('OLD') }}\n${tail}`;
    expect((await load(text)).gateway).toBe("dev");
    const override = { SQLMESH__GATEWAYS__PROD__CONNECTION__PASSWORD: "x" };
    expect((await load(text, override, { gateway: "prod" })).connection.options.password).toBe("x");
    expect(await errorsOf(load(text, {}, { gateway: "prod" }))).toEqual([
      expect.stringMatching(/^config.yaml:9\S* The environment variable PW is not set/),
    ]);
  });

  test("quotes keep a value text, and user() names the user", async () => {
    const text = `${BASE}default_target_environment: dev_{{ user() }}
variables: {n: {{ env_var('N') }}, s: "{{ env_var('N') }}", z: {{ env_var("Z", "007") }} }\n${tail}`;
    const { projects, defaultTargetEnvironment } = await load(text, { N: "5", USER: "ci" });
    expect([projects[0].variables, defaultTargetEnvironment]).toEqual([{ n: 5, s: "5", z: "007" }, "dev_ci"]);
  });

  test("statements keep env_var as written, so that state never holds its value", async () => {
    const text = `default_connection: {type: duckdb}
model_defaults:
  dialect: duckdb
  pre_statements:
    - SET k = '{{ env_var('K') }}'
after_all:
  - SET {{ user() }} = '{{ env_var('K') }}'
  - |
    JINJA_STATEMENT_BEGIN;
    {% for s in schemas %}{{ s }}{% endfor %}
    JINJA_END;
${tail}`;
    const [{ modelDefaults, afterAll }] = (await load(text, { K: "secret", USER: "ci" })).projects;
    expect(modelDefaults.pre_statements.value).toEqual(["SET k = '{{ env_var('K') }}'"]);
    expect(afterAll.map((each) => each.text)).toEqual([
      "SET ci = '{{ env_var('K') }}'",
      "{% for s in schemas %}{{ s }}{% endfor %}",
    ]);
  });
});

const BLOCKS = `${BASE}variables:
  {%- for n in [1, 2] %}
  v{{ n }}: {{ n * 10 }}
  {%- endfor %}
  {% if env_var('CI') %}
  where: {{ env_var('CI') | upper }}
  {% else %}
  where: {{ env_var('HERE') or env_var('THERE', default='home') }}
  {% endif %}
  raw: "{% raw %}{{ x }}{% endraw %}"
`;

test("blocks and filters work", async () => {
  expect((await load(BLOCKS, { CI: "ci" })).projects[0].variables).toEqual({
    v1: 10,
    v2: 20,
    where: "CI",
    raw: "{{ x }}",
  });
  expect((await load(BLOCKS)).projects[0].variables.where).toBe("home");
});

test.each([
  ["projct: a", /^config.yaml:13:1 `projct`/],
  ["project: a: b", /^config.yaml:13:\d+ This is not valid YAML/],
  ["project: {{ envvar('A') }}", /^config.yaml:13 .*envvar/],
  ["project: {{ env_var('A') | lower }}", /^config.yaml:13 The environment variable A is not set/],
])("after blocks, %j is reported on its own line", async (text, expected) => {
  expect(await errorsOf(load(BLOCKS + text))).toEqual([expect.stringMatching(expected)]);
});
