// The user's text for LaTeX. It compiles with no package and no font but Computer Modern, on any engine.
import { singleLine } from './text.js';

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega';
const FIRST_GREEK = 'α'.charCodeAt(0);

const SYMBOLS: Record<string, string> = {
  ...Object.fromEntries(GREEK.split(' ').map((name, i) => [String.fromCharCode(FIRST_GREEK + i), `$\\${name}$`])),
  ...Object.fromEntries([...'{}&#%_'].map((character) => [character, `\\${character}`])),
  ο: '$o$',
  $: '{\\char36}',
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': "{''}",
  '×': '$\\times$',
  '°': '$^\\circ$',
  '²': '$^2$',
  '³': '$^3$',
  µ: '$\\mu$',
};

/** The combining marks for which the font encoding OT1 has an accent command. */
// prettier-ignore
const ACCENTS: Record<string, string> = {
  '\u0300': '`', '\u0301': "'", '\u0302': '^', '\u0303': '~', '\u0304': '=', '\u0306': 'u',
  '\u0307': '.', '\u0308': '"', '\u030a': 'r', '\u030b': 'H', '\u030c': 'v', '\u0323': 'd', '\u0327': 'c',
};

/** What pdfLaTeX reads from UTF-8 and OT1 holds. */
const PLAIN = /[ -~ßæÆøØœŒłŁı¡¿–—‘’“”…]/;

export function escapeTex(text: string): string {
  // The empty group keeps "--" and "!`" from forming ligatures.
  return Array.from(singleLine(text).normalize(), escapeCharacter)
    .join('')
    .replace(/-(?=-)|[!?](?=`)/g, '$&{}');
}

function escapeCharacter(character: string): string {
  if (SYMBOLS[character]) return SYMBOLS[character];
  if (PLAIN.test(character)) return character;
  const [, letter, mark] = /^([a-z])(.)$/i.exec(character.normalize('NFD')) ?? [];
  if (ACCENTS[mark]) return `\\${ACCENTS[mark]}{${letter}}`;
  // Only XeTeX and LuaTeX have \Umathchar. pdfTeX would stop at the character.
  return `\\ifdefined\\Umathchar{${character}}\\else?\\fi{}`;
}
