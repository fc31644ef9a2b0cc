const FORMULA = /^\s*[-+=@]/;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/**
 * A cell that no spreadsheet takes for a formula.
 * @param {string} name
 */
function heading(name) {
  const printable = name.replaceAll(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ");
  const cell = FORMULA.test(printable) && !NUMBER.test(printable) ? `'${printable}` : printable;
  return /[,;"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/**
 * What is no number leaves its cell empty.
 * @param {{label: string, values: ArrayLike<number | null | undefined>}[]} columns all of one length
 */
export function csv(columns) {
  const rows = Array.from(columns[0].values, (_, row) =>
    columns.map(({ values }) => (Number.isFinite(values[row]) ? values[row] : "")),
  );
  return [columns.map(({ label }) => heading(label)), ...rows].map((cells) => `${cells.join(",")}\n`);
}
