import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { tableToCsv } from '../../analysis/export/csv';
import { counted } from '../../analysis/format';
import { formatCell, type Cell, type Table } from '../../analysis/table';
import { Button } from './Button';
import { download } from './download';

const FIRST_ROWS = 100;
/** Text longer than this gets room to wrap in. */
const WORDY_LENGTH = 24;

interface TableProps {
  table: Table;
  /** A last column, for buttons. */
  actions?: (row: number) => ComponentChildren;
  /** Whether a row stands out. */
  marked?: (row: number) => boolean;
  /** On a phone each row is a card, so that no column lies out of sight. */
  cards?: boolean;
  /** With it, a click on a column's head sorts the rows by this. */
  sortKey?: (cell: Cell, column: number) => unknown;
}

export function TableDownloads({ table }: { table: Table }): JSX.Element {
  const saveCsv = (): void => download(`${table.id}.csv`, tableToCsv(table), 'text/csv');
  const saveLatex = (): void =>
    void import('../../analysis/export/latex').then(({ tableToLatex }) =>
      download(`${table.id}.tex`, tableToLatex(table), 'application/x-tex'),
    );
  return (
    <>
      <Button name="download" kind="quiet" small aria-label={`CSV of ${table.title}`} onClick={saveCsv}>
        CSV
      </Button>
      <Button name="download" kind="quiet" small aria-label={`LaTeX of ${table.title}`} onClick={saveLatex}>
        LaTeX
      </Button>
    </>
  );
}

interface Sorting {
  column: number;
  falls: boolean;
}

const COLLATOR = new Intl.Collator('en', { numeric: true });

function sorted({ table, sortKey }: TableProps, sorting?: Sorting): Cell[][] {
  if (!sorting || !sortKey) return table.rows;
  const { column, falls } = sorting;
  const compare = (a: unknown, b: unknown): number =>
    typeof a === 'string' && typeof b === 'string' ? COLLATOR.compare(a, b) : Number(a) - Number(b);
  return [...table.rows].sort(
    (a, b) => (falls ? -1 : 1) * compare(sortKey(a[column], column), sortKey(b[column], column)),
  );
}

/** A table and its note, without a caption. A wide one scrolls by itself. */
export function TableBody({ table, actions, marked, cards, sortKey }: TableProps): JSX.Element {
  const [sorting, sortBy] = useState<Sorting>();
  const all = sorted({ table, sortKey }, sorting);
  const [showsAll, setShowsAll] = useState(false);
  const rows = showsAll ? all : all.slice(0, FIRST_ROWS);
  const classes = table.columns.map(({ format }, j) => {
    if (format) return 'number';
    return rows.some((row) => String(row[j]).length > WORDY_LENGTH) ? 'wordy' : undefined;
  });
  return (
    <>
      <div class="table-scroll" tabIndex={0} role="group" aria-label={table.title}>
        <table class={cards ? 'table cards' : 'table'} data-table={table.id} aria-label={table.title}>
          <thead>
            <tr>
              {table.columns.map(({ label, format }, j) => (
                <th
                  key={j}
                  scope="col"
                  class={classes[j]}
                  aria-sort={sorting?.column !== j ? undefined : sorting.falls ? 'descending' : 'ascending'}
                >
                  {sortKey ? (
                    <button
                      type="button"
                      class="sorter"
                      onClick={() =>
                        sortBy({ column: j, falls: sorting?.column === j ? !sorting.falls : Boolean(format) })
                      }
                    >
                      {label}
                    </button>
                  ) : (
                    label || <span class="visually-hidden">Row</span>
                  )}
                </th>
              ))}
              {actions && (
                <th scope="col">
                  <span class="visually-hidden">Actions</span>
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, i) => (
              <tr key={i} class={marked?.(i) ? 'marked' : undefined}>
                {table.columns.map((column, j) => {
                  const Tag = j === 0 ? 'th' : 'td';
                  return (
                    <Tag key={j} scope={j === 0 ? 'row' : undefined} class={classes[j]} data-label={column.label}>
                      {formatCell(row[j] ?? null, column)}
                    </Tag>
                  );
                })}
                {actions && <td class="actions">{actions(i)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length < table.rows.length && (
        <div>
          <Button small onClick={() => setShowsAll(true)}>
            Show all {counted(table.rows.length, 'row')}
          </Button>
        </div>
      )}
      {table.note && <p class="hint">{table.note}</p>}
    </>
  );
}

/** A table with its title and downloads. `null` draws nothing. The downloads hold what an `excerpt` leaves out. */
export function TableFigure({
  table,
  excerpt,
  ...rest
}: Omit<TableProps, 'table'> & { table: Table | null; excerpt?: (table: Table) => Table }): JSX.Element | null {
  if (!table) return null;
  return (
    <figure class="figure table-figure">
      <figcaption class="figure-head">
        <span>{table.title}</span>
        <span class="row">
          <TableDownloads table={table} />
        </span>
      </figcaption>
      <TableBody table={excerpt?.(table) ?? table} {...rest} />
    </figure>
  );
}
