/** An element's attributes, overridden by its CSS. */
export type SvgProperties = Readonly<Record<string, string | undefined>>;

export interface CssDeclaration {
  name: string;
  value: string;
  important: boolean;
}

const GEOMETRIC_PROPERTY =
  /^(fill(-rule|-opacity)?|stroke(-opacity|-width)?|opacity|display|visibility|overflow|filter|clip-(path|rule)|mask(-image|-type)?|transform(-origin|-box)?|translate|rotate|scale|[cr]?[xy]|r|d|width|height)$/;

/** The declarations that affect geometry. */
export function parseDeclarations(text: string): CssDeclaration[] {
  return withoutComments(text)
    .split(';')
    .flatMap((declaration) => {
      const colon = declaration.indexOf(':');
      const name = declaration.slice(0, Math.max(colon, 0)).trim().toLowerCase();
      if (!GEOMETRIC_PROPERTY.test(name)) return [];
      const [value, priority] = declaration.slice(colon + 1).split('!');
      return { name, value: value.trim(), important: priority !== undefined };
    });
}

export function withoutComments(text: string): string {
  return text.replace(/\/\*[^]*?(\*\/|$)|<!--|-->/g, '');
}

export function keyword(value: string | undefined): string {
  return value?.trim().toLowerCase() ?? '';
}

export function isSet(value: string | undefined): boolean {
  return !['', 'none'].includes(keyword(value));
}

/** The argument of `url(…)`. */
export function referenceIn(value: string | undefined): string | undefined {
  return /^\s*url\(\s*["']?([^"')\s]*)/i.exec(value ?? '')?.[1];
}
