/** An SVG document's text alternative. The text is escaped, since it may include the user's, such as a unit. */
export function titleElement(text: string): string {
  return `<title>${text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)}</title>`;
}
