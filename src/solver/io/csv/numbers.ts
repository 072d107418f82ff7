// Numbers as spreadsheets write them: with a decimal point or comma, and perhaps with grouped thousands.
import { invalidDomain, quote } from '../../core/messages.js';
import { MAX_NUMBER_LENGTH } from './limits.js';

interface NumberCell {
  text: string;
  line: number;
}

type DecimalMark = '.' | ',';

const NUMBER_FORMATS: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?(?=\.?\d)(?:\d*|[1-9]\d{0,2}([, '’])(?:\d{2,3}\1)*\d{3})(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  ',': /^[-+]?(?=,?\d)(?:\d*|[1-9]\d{0,2}([. '’])(?:\d{3}\1)*\d{3})(?:,\d+)?(?:e[-+]?\d+)?$/i,
};

export function isNumber(text: string | undefined): boolean {
  return text !== undefined && (matchesFormat(text, '.') || matchesFormat(text, ','));
}

/** Parses cells that each pass `isNumber`. All must use the same decimal mark. */
export function readNumbers(cells: NumberCell[], separator: string): number[] {
  const mark = decimalMark(cells, separator);
  return cells.map(({ text, line }) => {
    const value = Number(mark === '.' ? text.replace(/[, '’]/g, '') : text.replace(/[. '’]/g, '').replace(',', '.'));
    if (!Number.isFinite(value))
      throw invalidDomain(`On line ${line}, ${quote(text)} is too large to be a finite number.`);
    return value;
  });
}

function decimalMark(cells: NumberCell[], separator: string): DecimalMark {
  const withPoint = cells.find(({ text }) => !matchesFormat(text, ','));
  const withComma = cells.find(({ text }) => !matchesFormat(text, '.'));
  if (withPoint && withComma) {
    throw invalidDomain(
      `The decimal marks are mixed: line ${withPoint.line} has ${quote(withPoint.text)}, and line ${withComma.line} has ${quote(withComma.text)}. Use one mark throughout.`,
    );
  }
  if (withPoint || withComma) return withPoint ? '.' : ',';

  // Every mark is followed by exactly three digits. Files with decimal commas usually have semicolons as the separator.
  const [usual, other] = separator === ';' ? ([',', '.'] as const) : (['.', ','] as const);
  const unclear = cells.find(({ text }) => text.includes(other));
  if (!unclear) return usual;
  throw invalidDomain(
    `On line ${unclear.line}, ${quote(unclear.text)} is ambiguous: its "${other}" may be a decimal mark or a thousands separator. Write it without thousands separators, or with one more decimal digit.`,
  );
}

function matchesFormat(text: string, mark: DecimalMark): boolean {
  return text.length <= MAX_NUMBER_LENGTH && NUMBER_FORMATS[mark].test(text);
}
