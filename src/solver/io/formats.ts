import { invalidDomain } from '../core/messages.js';
import type { Domain } from '../core/types.js';
import { refuseForeignBytes } from './foreign.js';
import { isBinaryStl, textFormat } from './sniff.js';
import { textOf } from './text.js';
import { decodeWide } from './wide-text.js';

/** Tells a file's format, and loads its reader. */
export async function readAnyFormat(content: string | Uint8Array): Promise<Domain> {
  if (typeof content !== 'string') {
    refuseForeignBytes(content);
    if (isBinaryStl(content)) return (await import('./stl.js')).readBinaryStl(content);
  }
  const text = textOf(typeof content === 'string' ? content : (decodeWide(content) ?? content));
  if (text.trim() === '') throw invalidDomain('The file is empty.');
  switch (textFormat(text)) {
    case 'svg':
      return (await import('./svg/index.js')).readSvg(text);
    case 'json':
      return (await import('./json.js')).readJson(text);
    case 'wkt':
      return (await import('./wkt-file.js')).readWktFile(text);
    case 'stl':
      return (await import('./stl.js')).readTextStl(text);
    case 'obj':
      return (await import('./obj.js')).readObj(text);
    case 'table':
      return (await import('./table/index.js')).readTable(text);
  }
}
