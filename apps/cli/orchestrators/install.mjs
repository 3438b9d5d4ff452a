import { pythonWith } from "../../../scripts/lib/python.mjs";

/** One environment for the type checker and the tests. Returns its Python. */
export function installPython() {
  return pythonWith("dagster-1.13.35-apache-airflow-3.3.2", ["dagster==1.13.35", "apache-airflow==3.3.2"]);
}
