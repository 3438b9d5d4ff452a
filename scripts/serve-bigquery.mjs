// Installs local-bigquery if need be, and runs it on loopback until stopped. Once it answers, prints WEFT_TEST_BIGQUERY=<url>.
import { installPython, SOURCE } from "./lib/bigquery/install.mjs";
import { serveEmulator } from "./lib/serve-python.mjs";

await serveEmulator({ variable: "WEFT_TEST_BIGQUERY", python: installPython(), source: SOURCE });
