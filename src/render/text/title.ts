/** An SVG file's text alternative. The text may hold a user's words, such as a unit. */
export function titleElement(text: string): string {
  return `<title>${text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</title>`;
}
