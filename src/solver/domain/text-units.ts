import { invalidDomain, quote } from '../core/messages.js';
import { convertLength, KNOWN_UNITS, NUMBER, parseQuantity, UNIT, unitSymbol } from '../core/units.js';

const QUANTITY = new RegExp(String.raw`(?<=[\s(,])(${NUMBER})(?:( ?)(${UNIT}))?(?=[\s),])`, 'gi');

/** A domain's text with plain decimals in place of fractions and lengths. The first unit in it is that of them all. */
export function withPlainNumbers(text: string): { text: string; unit: string | null } {
  let domainUnit: string | null = null;
  const plain = text.replace(QUANTITY, (written, number: string, space?: string, suffix?: string) => {
    const value = parseQuantity(number)?.value;
    const unit = suffix && unitSymbol(suffix);
    if (suffix && !unit && !space)
      throw invalidDomain(`In the domain, ${quote(written)} has an unknown unit. Use ${KNOWN_UNITS}.`);
    if (value === undefined || !Number.isFinite(value) || (suffix && !unit)) return written;
    if (unit) return String(convertLength(value, unit, (domainUnit ??= unit)));
    return number.includes('/') ? String(value) : written;
  });
  return { text: plain, unit: domainUnit };
}
