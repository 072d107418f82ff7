/** Hears of each file that is chosen or dropped anywhere on the page. */
export function listenForFiles(button, chooser, onFile) {
  button.addEventListener('click', () => chooser.click());
  chooser.addEventListener('change', () => {
    if (chooser.files.length > 0) onFile(chooser.files[0]);
    // Lets the same file be chosen again after an edit.
    chooser.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop']) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop' && event.dataTransfer.files.length > 0) onFile(event.dataTransfer.files[0]);
    });
  }
}

/** Each button's value is a type for `toBlob`. */
export function offerDownloads(buttons, element) {
  const { result } = element;
  const offered = { geojson: Boolean(result?.lonLat), stl: result?.dimension === 3 };
  for (const button of buttons) {
    button.disabled = !result;
    if (result) button.hidden = !(offered[button.value] ?? true);
    button.onclick = async () => save(await element.toBlob(button.value), `${element.localName}.${button.value}`);
  }
}

function save(blob, name) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href));
}
