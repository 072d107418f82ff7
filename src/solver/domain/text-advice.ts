// What to tell a user whose domain text is wrong. It is loaded only then.
import { closestSpelling } from '../core/spelling.js';
import { SHAPES, SYNONYMS } from './shapes.js';

const OTHER_FORMS = ['polygon(x y, x y, …)', 'path("M … Z")'];
/** Spelling suggestions compare only this many characters. */
const MAX_NAME_LENGTH = 24;

export function usage(name: string): string {
  const forms = SHAPES.get(SYNONYMS.get(name) ?? name)?.forms.map((form) => (form ? `${name}(${form})` : name));
  return (forms ?? OTHER_FORMS.filter((form) => form.startsWith(name))).join(' or ');
}

export function advice(text: string, written: string): string {
  if (/^m\s*[-+.\d]/i.test(text)) return 'For SVG path data, write path("M … Z").';
  if (/^[<{[]/.test(text)) return 'To use the content of a file, pass it through readDomain first.';
  if (/\.[a-z]{3,7}$/i.test(text)) return 'To use a file, give it to readDomain, or its URL to the src attribute.';
  const word = written.slice(0, MAX_NAME_LENGTH).replace(/\s+[\d.].*/s, '');
  const closest = closestSpelling(word, [...SHAPES.keys(), ...SYNONYMS.keys(), 'polygon', 'path']);
  if (closest) return `Did you mean ${usage(closest)}?`;
  return `Use one of: ${[...[...SHAPES.keys()].map(usage), ...OTHER_FORMS].join(', ')}.`;
}
