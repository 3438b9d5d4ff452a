import { DIALECTS } from "@sqlweft/sql";
import * as v from "valibot";
import { NOTIFICATION_EVENTS } from "./notification-types.ts";

function key<Schema extends v.GenericSchema>(schema: Schema, description: string) {
  return v.optional(v.pipe(schema, v.description(description)));
}

const text = v.string();
const flag = v.boolean();
const texts = v.array(text);
/** `ALL` is written without brackets. */
const ruleNames = v.pipe(texts, v.metadata({ type: ["array", "string"] }));
const count = v.pipe(v.number(), v.integer(), v.minValue(1));
const spaces = v.picklist([0, 1, 2, 3, 4, 5, 6, 7, 8]);
const anything = v.unknown();
const textByPattern = v.record(text, text);
const openMapping = v.record(text, anything);
const categorization = v.picklist(["full", "semi", "off"]);
const changePolicy = v.picklist(["error", "warn", "allow", "ignore"]);
const unsupported = key(anything, "Not supported: it gives a warning and has no effect.");

const connection = v.looseObject({
  type: v.pipe(text, v.description("The engine, such as duckdb or postgres. The other keys are that engine's.")),
});

const scheduler = v.looseObject({
  type: key(text, "builtin. With airflow or cloud_composer, Weft warns and points to weft export airflow."),
});

const modelDefaults = v.strictObject({
  dialect: key(text, `The SQL dialect of the models: ${DIALECTS.join(", ")}.`),
  kind: key(anything, "The kind of a model that names none. Default: VIEW."),
  cron: key(text, "When models are due. Default: @daily."),
  cron_tz: key(text, "The time zone of cron. Default: UTC."),
  interval_unit: key(text, "The length of one interval. Default: from cron."),
  start: key(anything, "The date that loading starts from."),
  end: key(anything, "The date that loading stops at."),
  owner: key(text, "Who answers for the models."),
  enabled: key(anything, "Whether models are loaded."),
  allow_partials: key(anything, "Whether an interval may be loaded before it ends."),
  optimize_query: key(anything, "Queries are never rewritten, whichever way this is set."),
  formatting: key(anything, "Whether models may be formatted."),
  table_format: key(text, "For engines with several table formats."),
  storage_format: key(text, "For engines with several file formats."),
  physical_properties: key(openMapping, "Engine settings of each table."),
  virtual_properties: key(openMapping, "Engine settings of each view."),
  session_properties: key(openMapping, "Engine settings of the session that builds a model."),
  on_destructive_change: key(changePolicy, "What to do when a forward-only change would lose data."),
  on_additive_change: key(changePolicy, "What to do when a forward-only change adds a column."),
  batch_concurrency: key(count, "How many batches of one model may run at once."),
  audits: key(v.array(anything), "Audits for every model."),
  pre_statements: key(texts, "Statements that run before each model's own."),
  post_statements: key(texts, "Statements that run after each model's query."),
  on_virtual_update: key(texts, "Statements that run after each model's view is switched."),
});

const gateway = v.strictObject({
  connection: key(connection, "Where models are built. Default: default_connection."),
  state_connection: key(connection, "Where state is kept. Default: connection."),
  test_connection: key(connection, "Where unit tests run. Default: default_test_connection."),
  state_schema: key(text, "The schema that holds state. Default: sqlmesh."),
  scheduler: key(scheduler, "What starts runs."),
  variables: key(openMapping, "Variables that replace the project's on this gateway."),
  model_defaults: key(modelDefaults, "Defaults that replace the project's on this gateway."),
});

const plan = v.strictObject({
  auto_categorize_changes: key(
    v.strictObject({
      sql: key(categorization, "For SQL models."),
      seed: key(categorization, "For seeds."),
      python: key(categorization, "For models written in code."),
      external: key(categorization, "For external models."),
    }),
    "full never asks for a change's category, semi asks when in doubt, off always asks. Default: full.",
  ),
  column_impact: key(flag, "Rebuild only the models that read a changed column. Default: true."),
  auto_apply: key(flag, "Apply a plan without asking."),
  forward_only: key(flag, "Make every plan forward-only."),
  include_unmodified: key(flag, "Give a development environment views of all models."),
  enable_preview: key(flag, "Load previews of forward-only changes in development."),
  no_diff: key(flag, "Leave text diffs out of the plan."),
  no_prompts: key(flag, "Ask no questions while planning."),
  always_recreate_environment: key(flag, "Plan a development environment afresh from prod each time."),
  use_finalized_state: unsupported,
});

const notificationTarget = v.strictObject({
  type: v.pipe(v.picklist(["slack_webhook", "slack_api", "webhook", "smtp", "console"]), v.description("How to send.")),
  notify_on: key(
    v.array(v.picklist([...NOTIFICATION_EVENTS, "migration_start", "migration_end", "migration_failure"])),
    "The events to send. Those of migrations are accepted, and never sent.",
  ),
  timeout: key(count, "The seconds that one message may take. Default: 10."),
  url: key(text, "The webhook's address. Empty switches the target off."),
  headers: key(v.record(text, text), "For webhook: more HTTP headers."),
  token: key(text, "For slack_api: a bot's token. Empty switches the target off."),
  channel: key(text, "For slack_api: a channel, or a member's ID."),
  host: key(text, "For smtp: the mail server. Empty switches the target off."),
  port: key(count, "For smtp. Default: 465."),
  tls: key(v.picklist(["implicit", "starttls", "off"]), "For smtp. Default: implicit on port 465, else starttls."),
  user: key(text, "For smtp: the login's name."),
  password: key(text, "For smtp: the login's password."),
  sender: key(text, "For smtp: the From address."),
  recipients: key(texts, "For smtp: the To addresses."),
  subject: key(text, "For smtp. Default: the message's first line."),
});

const user = v.strictObject({
  username: v.pipe(text, v.description("As in a model's owner.")),
  notification_targets: key(v.array(notificationTarget), "Of audits, they hear only of this owner's models in prod."),
  email: key(text, "Accepted, and not used."),
  github_username: key(text, "Accepted, and not used."),
  slack_username: key(text, "Accepted, and not used."),
  roles: key(texts, "Accepted, and not used."),
});

export const CONFIG_SCHEMA = v.strictObject({
  project: key(text, "This project's name, when several share a warehouse."),
  gateways: key(v.record(text, gateway), "Named sets of connections."),
  default_gateway: key(text, "The gateway to use without --gateway. Default: the first."),
  default_connection: key(connection, "For a gateway with no connection. Default: DuckDB in memory."),
  default_test_connection: key(connection, "For a gateway with no test_connection."),
  default_scheduler: key(scheduler, "What starts runs."),
  model_defaults: key(modelDefaults, "Properties of every model that does not set its own."),
  model_naming: key(
    v.strictObject({ infer_names: key(flag, "Name a model after its path under models/.") }),
    "How models are named.",
  ),
  variables: key(openMapping, "Values for @name and @VAR('name')."),
  before_all: key(texts, "Statements that run at the start of plan and run."),
  after_all: key(texts, "Statements that run at the end of plan and run."),
  ignore_patterns: key(texts, "Globs of files to leave out."),
  cache_dir: key(text, "Where the cache is kept. Default: .cache."),
  python: key(text, "The interpreter for Python files. Default: the project's virtual environment, or python3."),
  time_column_format: key(text, "The strftime format of time columns. Default: %Y-%m-%d."),
  snapshot_ttl: key(text, "How long a table that no environment uses is kept. Default: in 1 week."),
  environment_ttl: key(text, "How long a development environment lives. Default: in 1 week."),
  history_ttl: key(text, "How long the history of plans and runs is kept. Default: in 90 days."),
  pinned_environments: key(texts, "Environments that never expire."),
  default_target_environment: key(text, "The environment of plan and run when none is named. Default: prod."),
  physical_schema_mapping: key(textByPattern, "Regular expressions of model schemas, and the schemas of their tables."),
  physical_schema_override: key(textByPattern, "Like physical_schema_mapping, with exact names."),
  physical_table_naming_convention: key(
    v.picklist(["schema_and_table", "table_only", "hash_md5"]),
    "What a table's name is made of. Default: schema_and_table.",
  ),
  environment_suffix_target: key(
    v.picklist(["schema", "table", "catalog"]),
    "Which part of a view's name carries the environment. Default: schema.",
  ),
  environment_catalog_mapping: key(
    textByPattern,
    "Regular expressions of environments, and the catalogs of their views.",
  ),
  virtual_environment_mode: key(v.picklist(["full", "dev_only"]), "With dev_only, prod has tables in place of views."),
  gateway_managed_virtual_layer: key(
    flag,
    "Each gateway has the views of its own models. Default: the gateway in use has all.",
  ),
  plan: key(plan, "Defaults for weft plan."),
  run: key(
    v.strictObject({
      environment_check_interval: key(count, "The longest pause between looks, in seconds. Default: 30."),
      environment_check_max_wait: key(count, "How long to wait in all, in seconds. Default: 21600."),
    }),
    "How to wait for another process that holds the environment.",
  ),
  janitor: key(
    v.strictObject({
      warn_on_delete_failure: key(flag, "Warn, and go on, when something cannot be dropped."),
      expired_snapshots_batch_size: unsupported,
    }),
    "Settings of weft janitor.",
  ),
  format: key(
    v.strictObject({
      max_text_width: key(count, "The width to fit lines in. Default: 80."),
      pad: key(spaces, "The indentation under a clause. Default: 2."),
      indent: key(spaces, "The indentation in brackets and CASE. Default: 2."),
      leading_comma: key(flag, "Put a select list's commas at the start of lines."),
      normalize: key(flag, "Write names without quotes in lower case."),
      normalize_functions: key(v.picklist(["upper", "lower"]), "The case of function names. Default: as written."),
      append_newline: key(flag, "End every file with a line end."),
      no_rewrite_casts: key(flag, "Casts are never rewritten, whichever way this is set."),
    }),
    "Settings of weft format.",
  ),
  linter: key(
    v.strictObject({
      enabled: key(flag, "Whether weft lint and weft plan apply the rules. Default: false."),
      rules: key(ruleNames, "Rules whose findings are errors, or ALL."),
      warn_rules: key(ruleNames, "Rules whose findings are warnings, or ALL."),
      ignored_rules: key(ruleNames, "Rules that ALL leaves out."),
      use_project_index: key(flag, "The whole project is loaded, whichever way this is set."),
    }),
    "Settings of weft lint.",
  ),
  notification_targets: key(v.array(notificationTarget), "Where to send word of plans, runs and failed audits."),
  users: key(v.array(user), "People with notification targets of their own."),
  username: key(text, "Notify this user alone, as during development."),
  disable_anonymized_analytics: key(flag, "Weft sends no analytics, whichever way this is set."),
  cicd_bot: unsupported,
  dbt: unsupported,
  infer_python_dependencies: unsupported,
  log_limit: unsupported,
  migration: unsupported,
  ui: unsupported,
});

/** Named once in the JSON Schema, and referred to. */
export const SHARED_SCHEMAS = { connection, modelDefaults, notificationTarget, scheduler };

export type ConfigValues = v.InferOutput<typeof CONFIG_SCHEMA>;

export function isUnsupported(schema: unknown): boolean {
  return schema === unsupported;
}
