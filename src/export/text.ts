// The user's text, written so that each format shows it and never interprets it.

/** With spaces for line breaks and other control characters. */
export function singleLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]+/gu, ' ');
}

/** In a TEXT entity, "^" starts a control character, "%%" a control code, and "\U+" or "\M+" a character's number. */
export function escapeDxf(text: string): string {
  return singleLine(text)
    .replaceAll('^', '^ ')
    .replace(/%{2,}/g, (signs) => '%%%'.repeat(signs.length))
    .replace(/\\(?=[UM]\+)/gi, '\\U+005C');
}
