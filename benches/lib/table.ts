// Markdown tables, ready to paste into docs/.

type Cell = string | number;

/** Three significant digits, or the whole number from 100 up. */
export function figure(value: number): string {
  if (Number.isInteger(value) || Math.abs(value) >= 100) {
    return Math.round(value).toLocaleString("en");
  }
  return value.toPrecision(3);
}

export function printTable(title: string, header: string[], rows: Cell[][]): void {
  const text = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? figure(cell) : cell)),
  );
  const widths = header.map((name, i) =>
    Math.max(3, name.length, ...text.map((row) => row[i]?.length ?? 0)),
  );
  const line = (cells: string[]) =>
    `| ${widths.map((width, i) => (cells[i] ?? "").padEnd(width)).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log(`\n### ${title}\n\n${[header, rule, ...text].map(line).join("\n")}`);
}
