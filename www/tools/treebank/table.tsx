import type { ComponentChildren } from "preact";

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ComponentChildren;
  /** Set at the start of the line, where figures are set at the end. */
  text?: boolean;
}

interface Props<Row> {
  label: string;
  rows: readonly Row[];
  /** The first names its row. */
  columns: readonly Column<Row>[];
  current?: Row | undefined;
}

/** A table of figures that scrolls, by keyboard too, where it does not fit. */
export function Table<Row>({ label, rows, columns: [first, ...others], current }: Props<Row>) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must take the keyboard
    <div class="scroll lab-table" tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            <th scope="col">{first?.title}</th>
            {others.map(({ title, text }) => (
              <th key={title} scope="col" class={text ? "" : "number"}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={at} aria-current={row === current}>
              <th scope="row">{first?.cell(row)}</th>
              {others.map(({ title, cell, text }) => (
                <td key={title} class={text ? "" : "number"}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A column of figures with two decimals. */
export function figure<Row>(title: string, of: (row: Row) => number): Column<Row> {
  return { title, cell: (row) => of(row).toFixed(2) };
}
