import type { Attributes, TagElement, TagSettings } from './settings.js';

const SCRIPT = '<script type="module" src="/vendor/cheeger/cheeger-elements.js"></script>';
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** The HTML that shows these settings on another page. */
export function snippetOf(settings: TagSettings): string {
  return `${SCRIPT}\n${markupOf(settings)}\n<style>${settings.tag} { --cheeger-aspect-ratio: auto }</style>`;
}

/** The HTML that shows the element's result on another page, without solving. Markdown needs the blank line. */
export async function embedCodeOf(element: TagElement): Promise<string> {
  return `${SCRIPT}\n\n${await (await element.toBlob('html')).text()}`;
}

export function markupOf({ tag, attributes }: TagSettings): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === '' ? ` ${name}` : ` ${name}="${value.replace(/[&<>"]/g, (character) => ENTITIES[character])}"`,
  );
  return `<${tag}${written.join('')}></${tag}>`;
}

/** Gives the element these attributes and no others. */
export function setAttributes(element: Element, attributes: Attributes): void {
  for (const name of element.getAttributeNames()) if (!(name in attributes)) element.removeAttribute(name);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
}
