export type Print = (line: string) => void;

/** Prints the header of a Markdown table, and returns a function that prints a row. */
export function startTable(print: Print, headings: string[]): (cells: (string | number)[]) => void {
  const printRow = (cells: (string | number)[]): void => print(`| ${cells.join(' | ')} |`);
  printRow(headings);
  printRow(headings.map(() => '---'));
  return printRow;
}
