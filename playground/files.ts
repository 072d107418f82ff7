import type { FileType } from 'cheeger-elements';
import type { TagElement } from './settings.js';

/** Calls `onFile` with each file that is chosen, or dropped anywhere on the page. */
export function listenForFiles(button: HTMLElement, chooser: HTMLInputElement, onFile: (file: File) => void): void {
  const takeFirst = (files: FileList | null): void => {
    if (files?.length) onFile(files[0]);
  };
  button.addEventListener('click', () => chooser.click());
  chooser.addEventListener('change', () => {
    takeFirst(chooser.files);
    // Lets the same file be chosen again after an edit.
    chooser.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') takeFirst(event.dataTransfer.files);
    });
  }
}

/** Each button's value is a file extension for `toBlob`. */
export function offerDownloads(buttons: Iterable<HTMLButtonElement>, element: TagElement): void {
  const { result } = element;
  const domain = result?.input.domain;
  const offered: Partial<Record<FileType, boolean>> = {
    geojson: Boolean(result?.lonLat || (typeof domain === 'object' && 'crs' in domain)),
    'cut.svg': result?.dimension === 2,
    dxf: result?.dimension === 2,
    tex: result?.dimension === 2,
    stl: result?.dimension === 3,
  };
  for (const button of buttons) {
    const extension = button.value as FileType;
    button.disabled = !result;
    if (result) button.hidden = !(offered[extension] ?? true);
    button.onclick = async () => download(await element.toBlob(extension), `${element.localName}.${extension}`);
  }
}

function download(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href));
}
