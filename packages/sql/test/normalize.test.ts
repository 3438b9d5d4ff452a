// Fingerprints hash these strings. If one of them has to change, every user's tables are rebuilt.
import { expect, test } from "vitest";
import { normalizeSql } from "../src/index.ts";

test.each([
  ["postgres", 'SELECT  A,\n\t"B c" -- note\nFROM S.T /* a /* b */ */ ;;', 'select a , "B c" from s . t'],
  ["postgres", "SELECT E'A\\n', $x$ A  $x$, 1E5, 0xFF, 'É', É", "select e'A\\n' , $x$ A  $x$ , 1e5 , 0xff , 'É' , É"],
  ["postgres", "SELECT 'a'\n  'b', 'a' 'b'", "select 'a'\n'b' , 'a' 'b'"],
  ["postgres", "SELECT a<-1, a::INT, j->>'K'", "select a < - 1 , a :: int , j ->> 'K'"],
  [
    "duckdb",
    "SELECT a, [1, 2,], (1,), FROM t GROUP BY a, ORDER BY a",
    "select a , [ 1 , 2 ] , ( 1 , ) from t group by a order by a",
  ],
  ["duckdb", "SELECT T.Id, Payload.userId FROM T", "select t . id , payload . userId from t"],
  ["duckdb", "SELECT {Key: Value} AS S FROM T", "select { Key : Value } as S from T"],
  [
    "duckdb",
    "SELECT x FROM t WHERE ds BETWEEN @Start_DS AND @end_ds",
    "select x from t where ds between @start_ds and @end_ds",
  ],
  ["duckdb", "SELECT @EACH([A], x -> col_@x) FROM t_@{Y}_z", "select @each( [ A ] , x -> col_@x ) from t_@{ y }_z"],
  ["snowflake", "SELECT V:User.firstName // note\nFROM T", "select v : User . firstName from t"],
  [
    "bigquery",
    "SELECT Name, COUNT(*) FROM `P.D.T` # note\nWHERE R'\\d' IS NOT NULL",
    "select Name , count ( * ) from `P.D.T` where r'\\d' is not null",
  ],
  ["trino", "SELECT \"A\", X'0A' FROM C.S.T", "select \"A\" , x'0A' from c . s . t"],
])("%s: %j", (dialect, sql, expected) => expect(normalizeSql(sql, dialect)).toBe(expected));

test.each([
  ["postgres", "SELECT 'a'", "SELECT 'A'"],
  ["postgres", 'SELECT "a"', 'SELECT "A"'],
  ["postgres", "SELECT a !=- b", "SELECT a != - b"],
  ["duckdb", "UNPIVOT t ON Jan", "UNPIVOT t ON jan"],
  ["duckdb", "SELECT t FROM (SELECT 1 AS A) AS t", "SELECT t FROM (SELECT 1 AS a) AS t"],
  ["bigquery", "SELECT 1 FROM d.T", "SELECT 1 FROM d.t"],
])("%s keeps %j apart from %j", (dialect, one, other) => {
  expect(normalizeSql(one, dialect)).not.toBe(normalizeSql(other, dialect));
});
