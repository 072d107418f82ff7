import { extensionOf } from '../../export/file-type.js';
import type { FileFormat } from '../../export/formats.js';

/** Long enough for any browser to have begun a download. */
const DOWNLOAD_MS = 60_000;

export async function download(
  element: Element & { toBlob(type: FileFormat): Promise<Blob> },
  format: FileFormat,
): Promise<void> {
  const href = URL.createObjectURL(await element.toBlob(format));
  Object.assign(document.createElement('a'), { href, download: `${element.localName}.${extensionOf(format)}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
