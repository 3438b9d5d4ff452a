// Installs fakesnow if need be, and runs it on loopback until stopped. Once it answers, prints WEFT_TEST_SNOWFLAKE=<url>.
import { serveEmulator } from "./lib/serve-python.mjs";
import { installPython, SOURCE } from "./lib/snowflake/install.mjs";

await serveEmulator({ variable: "WEFT_TEST_SNOWFLAKE", python: installPython(), source: SOURCE });
