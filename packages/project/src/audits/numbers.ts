import {
  AUDITED_ROWS,
  type AuditTemplates,
  COLUMN,
  outOfRange,
  RANGE_DEFAULTS,
  rowsWhere,
  summaryWhere,
} from "./template.ts";

/** Times one, as a float: whole numbers would divide without a remainder, and a fixed-point 1.0 would round. */
const AS_FLOAT = "EXP(0) *";

const SEQUENCE = `SELECT * FROM (
  SELECT @column AS this_value, LAG(@column) OVER (ORDER BY @column) AS previous_value FROM ${AUDITED_ROWS}
) AS steps WHERE this_value <> previous_value + (@interval)`;

const OVERLAPS = `SELECT * FROM (
  SELECT @lower_bound_column AS lower_bound, @upper_bound_column AS upper_bound,
    LEAD(@lower_bound_column) OVER (ORDER BY @lower_bound_column, @upper_bound_column) AS next_lower_bound
  FROM ${AUDITED_ROWS}
) AS bounds
WHERE lower_bound IS NULL OR upper_bound IS NULL OR lower_bound > upper_bound OR upper_bound > next_lower_bound`;

const Z_SCORES = `SELECT * FROM (
  SELECT audited.*, ABS((${COLUMN} - AVG(@column) OVER ()) / NULLIF(STDDEV_SAMP(@column) OVER (), 0)) AS weft_z_score
  FROM ${AUDITED_ROWS}
) AS scored WHERE weft_z_score > (@threshold)`;

const sharesOf = (column: string) =>
  `SELECT ${column} AS category, ${AS_FLOAT} COUNT(*) / SUM(COUNT(*)) OVER () AS part
  FROM ${AUDITED_ROWS} AND (${column}) IS NOT NULL GROUP BY 1`;

const DIVERGENCE = `SELECT * FROM (
  SELECT SUM((p.part - q.part) * LN(p.part / q.part)) AS divergence
  FROM (${sharesOf("@column")}) AS p
  JOIN (${sharesOf("@target_column")}) AS q ON p.category = q.category
) AS summary WHERE divergence > (@threshold)`;

// The sum of observed² / expected, less the row count, covers the empty cells too.
const CHI_SQUARE = `SELECT * FROM (
  SELECT SUM(${AS_FLOAT} observed * observed * total / row_total / column_total) - MAX(total) AS chi_square
  FROM (
    SELECT observed, SUM(observed) OVER () AS total,
      SUM(observed) OVER (PARTITION BY first_value_) AS row_total,
      SUM(observed) OVER (PARTITION BY second_value_) AS column_total
    FROM (
      SELECT @column AS first_value_, @target_column AS second_value_, COUNT(*) AS observed
      FROM ${AUDITED_ROWS} AND ${COLUMN} IS NOT NULL AND (@target_column) IS NOT NULL GROUP BY 1, 2
    ) AS cells
  ) AS margins
) AS summary WHERE (chi_square > (@critical_value)) <> (@dependent)`;

/** Audits of numbers and their distribution. */
export const NUMBER_AUDITS: AuditTemplates = {
  sequential_values: { required: ["column"], defaults: { interval: "1" }, sql: SEQUENCE },
  accepted_range: { required: ["column"], defaults: RANGE_DEFAULTS, sql: rowsWhere(outOfRange(COLUMN)) },
  mutually_exclusive_ranges: { required: ["lower_bound_column", "upper_bound_column"], sql: OVERLAPS },
  mean_in_range: {
    required: ["column"],
    defaults: RANGE_DEFAULTS,
    sql: summaryWhere("AVG(@column) AS mean_value", outOfRange("mean_value")),
  },
  stddev_in_range: {
    required: ["column"],
    defaults: RANGE_DEFAULTS,
    sql: summaryWhere("STDDEV_SAMP(@column) AS standard_deviation", outOfRange("standard_deviation")),
  },
  z_score: { required: ["column", "threshold"], sql: Z_SCORES },
  kl_divergence: {
    required: ["column", "target_column", "threshold"],
    otherSpelling: { names: { source_column: "column" } },
    sql: DIVERGENCE,
  },
  chi_square: {
    required: ["column", "target_column", "critical_value"],
    defaults: { dependent: "FALSE" },
    otherSpelling: { names: { column_a: "column", column_b: "target_column" }, defaults: { dependent: "TRUE" } },
    sql: CHI_SQUARE,
  },
};
