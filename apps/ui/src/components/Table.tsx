import type { QueryResult } from "@sqlweft/core";
import { type ReactNode, useState } from "react";

const PAGE_SIZE = 100;

export interface TableColumn<T> {
  readonly header: ReactNode;
  readonly cell: (row: T) => ReactNode;
  readonly isNumeric?: boolean;
}

interface TableProps<T> {
  readonly label: string;
  readonly columns: readonly TableColumn<T>[];
  readonly rows: readonly T[];
}

/** A long one is shown a hundred rows at a time. */
export function Table<T>({ label, columns, rows }: TableProps<T>) {
  const [limit, setLimit] = useState(PAGE_SIZE);
  const classOf = ({ isNumeric }: TableColumn<T>) => (isNumeric ? "numeric" : undefined);
  return (
    <div className="table-scroll">
      <table aria-label={label}>
        <thead>
          <tr>
            {[...columns.entries()].map(([place, column]) => (
              <th key={place} scope="col" className={classOf(column)}>
                {column.header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.slice(0, limit).entries()].map(([number, row]) => (
            <tr key={number}>
              {[...columns.entries()].map(([place, column]) => (
                <td key={place} className={classOf(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <ShowMore hidden={rows.length - limit} onClick={() => setLimit(limit + PAGE_SIZE)} />
    </div>
  );
}

export function ShowMore({ hidden, onClick }: { readonly hidden: number; readonly onClick: () => void }) {
  if (hidden <= 0) return null;
  return (
    <button type="button" className="show-more" onClick={onClick}>
      Show more ({hidden.toLocaleString("en-US")} left)
    </button>
  );
}

const NUMERIC_TYPE =
  /^(u?(tiny|small|big|huge)?int(eger|\d+)?|decimal|(big)?numeric|number|double|float\d*|real)\b(?!.*\[)/i;

/** Rows from an engine, as it printed them. */
export function Rows({ label, result }: { readonly label: string; readonly result: QueryResult }) {
  const columns = result.columns.map(({ name, type }, index) => ({
    header: (
      <>
        {name}
        <span className="column-type">{type}</span>
      </>
    ),
    isNumeric: NUMERIC_TYPE.test(type),
    cell: (row: QueryResult["rows"][number]) =>
      row[index] === null ? <span className="null">NULL</span> : <span title={row[index]}>{row[index]}</span>,
  }));
  return (
    <div className="rows">
      <Table label={label} columns={columns} rows={result.rows} />
    </div>
  );
}
