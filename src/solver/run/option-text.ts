// Turns options that are given as text into plain numbers in the domain's unit, which the table of options then checks.
import { CheegerError, invalidOption, quoteValue } from '../core/errors.js';
import { checkListLength, type Option, type OptionTable } from '../core/option-types.js';
import { convertLength, KNOWN_UNITS, parseQuantity, unitSymbol } from '../core/units.js';

/** "12x2.5mm" is 12 items of 2.5 mm. */
const REPEATED = /^(\d+) ?[x×*] ?(.+)/i;
/** The spaces that do not separate two items: those around a multiplication sign or a slash, and before a unit. */
const INNER_SPACE = /(?<=\d) ?([x×*/]) ?(?=[-+.\d])|(?<=\d) (?=[a-z])/gi;

/** `domainUnit` is the unit that the domain itself names. Text that is no number is left for the table to refuse. */
export function readOptionText(
  table: OptionTable,
  given: Record<string, unknown>,
  domainUnit: string | null,
): Record<string, unknown> {
  const givenUnit = readUnit(given.unit ?? undefined, domainUnit);
  const unit = domainUnit ?? givenUnit;
  const plain: Record<string, unknown> = { ...given, unit: givenUnit };
  for (const [name, option] of Object.entries(table)) {
    if (option.kind === 'number') plain[name] = readNumber(given[name], name, option, unit);
    if (option.kind === 'list') plain[name] = readList(given[name], name, option, unit);
  }
  return plain;
}

function readUnit(given: unknown, domainUnit: string | null): string | undefined {
  if (given === undefined) return undefined;
  const unit = typeof given === 'string' && unitSymbol(given);
  if (!unit) throw invalidOption('unit', KNOWN_UNITS, given);
  if (!domainUnit || unit === unitSymbol(domainUnit)) return unit;
  throw new CheegerError(
    'invalid-option',
    `unit is ${quoteValue(given)}, but the domain has its own unit, ${quoteValue(domainUnit)}. ` +
      `Leave unit out, and write lengths with their unit, as in "2${unit}".`,
  );
}

function readNumber(given: unknown, name: string, { isLength }: Option, domainUnit?: string): unknown {
  if (typeof given !== 'string') return given;
  if (given.trim() === 'Infinity') return Infinity;
  const quantity = parseQuantity(given);
  if (!quantity?.unit) return quantity?.value ?? given;
  if (!isLength) return given;
  const refuse = (reason: string) => new CheegerError('invalid-option', `${name} is ${quoteValue(given)}, ${reason}.`);
  const unit = unitSymbol(quantity.unit);
  if (!unit) throw refuse(`but ${quoteValue(quantity.unit)} is not a known unit. Use ${KNOWN_UNITS}`);
  if (!domainUnit) throw refuse(`but the domain has no unit. Set unit to that of its numbers, such as "${unit}"`);
  if (!unitSymbol(domainUnit)) throw refuse(`but the domain's unit, ${quoteValue(domainUnit)}, is not known`);
  return convertLength(quantity.value, unit, domainUnit);
}

function readList(given: unknown, name: string, option: Option, domainUnit?: string): unknown {
  const items = typeof given === 'string' ? splitList(given) : given;
  if (typeof given !== 'string' && !Array.isArray(given)) return given;
  const list: unknown[] = [];
  for (const item of items as Iterable<unknown>) {
    const [, times, text] = (typeof item === 'string' && REPEATED.exec(item.trim())) || [];
    const count = Number(times ?? 1);
    checkListLength(name, list.length + count, option.maxItems ?? Infinity);
    const itemName = `${name}[${list.length}]`;
    if (count === 0) throw invalidOption(itemName, 'repeated at least once', item);
    const value = readNumber(text ?? item, itemName, option, domainUnit);
    for (let i = 0; i < count; i++) list.push(value);
  }
  return list;
}

/** A list may be in brackets, as JSON is. */
function* splitList(text: string): Generator<string> {
  const list = text.trim().replace(/\s+/g, ' ').replace(INNER_SPACE, '$1');
  for (const [item] of list.replace(/^\[(.*)\]$/, '$1').matchAll(/[^ ,;]+/g)) yield item;
}
