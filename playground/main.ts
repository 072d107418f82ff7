// The playground: a form, a live tag, its HTML and the page's URL, kept in step. index.html loads the tags.
import type { CheegerChangeEvent } from 'cheeger-elements';
import { listenForFiles, offerDownloads } from './files.js';
import { readForm, updateDependents, writeForm, type FormControl } from './form.js';
import { readFragment, writeFragment } from './link.js';
import { embedCodeOf, setAttributes, snippetOf } from './markup.js';
import { INITIAL_ATTRIBUTES, type Attributes, type TagElement, type TagName, type TagSettings } from './settings.js';

const SAVE_DELAY_MS = 200;

const query = <Found extends HTMLElement>(selector: string): Found => document.querySelector<Found>(selector)!;
const form = query<HTMLFormElement>('#settings');
const domainInput = query<HTMLInputElement>('#domain');
const [copyEmbedButton, copyLinkButton] = ['#copy-embed', '#copy-link'].map(query<HTMLButtonElement>);
const [preview, snippet, notice, stopButton] = ['#preview', '#snippet', '#notice', '#stop'].map(query);

/** The file that gives the domain: its name, and an object URL. */
let file: { name: string; url: string } | undefined;
let shown: TagSettings;
let saveTimer: ReturnType<typeof setTimeout> | undefined;

openLink();
addEventListener('hashchange', openLink);

// A slider applies while it moves, and typed text once it is committed.
form.addEventListener('input', (event) => {
  const control = event.target as FormControl;
  if (control.type === 'range') applyChange(control);
});
form.addEventListener('change', (event) => {
  const control = event.target as FormControl;
  if (control.type === 'file') return;
  applyChange(control);
  saveLink();
});
query('.problems').addEventListener('change', (event) => pickTag((event.target as FormControl).value as TagName));

listenForFiles(query('#choose'), query('#file'), (chosen) => {
  useFile(chosen);
  domainInput.value = '';
  render();
  saveLink();
});

for (const type of ['cheeger-start', 'cheeger-result', 'cheeger-error']) {
  preview.addEventListener(type, (event) => {
    const element = event.target as TagElement;
    copyEmbedButton.disabled = !element.result;
    offerDownloads(query('#downloads').querySelectorAll('button'), element);
    stopButton.hidden = element.status !== 'running' || !(Number(element.effort) > 1);
    if (element.result) form.dataset.dimension = String(element.result.dimension);
  });
}

stopButton.addEventListener('click', () => (preview.firstElementChild as TagElement).stop());
preview.addEventListener('cheeger-change', ({ detail }) => followReader(detail));

query('#copy-html').addEventListener('click', () => copy(snippet.textContent, 'The HTML'));
copyEmbedButton.addEventListener('click', () =>
  copy(embedCodeOf(preview.firstElementChild as TagElement), 'The embed code'),
);
copyLinkButton.addEventListener('click', () => copy(location.href, 'The link'));

function openLink(): void {
  useFile(undefined);
  writeForm(form, readFragment(location.hash));
  render();
}

/** Browsers limit how often the URL may change, so a drag saves it only when it pauses. */
function saveLinkSoon(): void {
  clearTimeout(saveTimer);
  saveTimer = setTimeout(saveLink, SAVE_DELAY_MS);
}

function saveLink(): void {
  history.replaceState(null, '', writeFragment(readForm(form)));
}

function applyChange(control: FormControl): void {
  updateDependents(form, control);
  if (domainInput.value) useFile(undefined);
  render();
}

/** Copies a change that was made on the tag itself into the form. */
function followReader(changes: CheegerChangeEvent['detail']): void {
  const { domain } = changes;
  // A domain that has no text, such as an edited drawing, is kept as a file.
  if (domain) useFile(typeof domain === 'string' ? undefined : new File([JSON.stringify(domain)], 'domain.json'));
  const attributes = { ...shown.attributes };
  for (const [name, value] of Object.entries(changes)) {
    const attribute = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (typeof value === 'string' || typeof value === 'number') attributes[attribute] = String(value);
    else delete attributes[attribute];
  }
  writeForm(form, { tag: shown.tag, attributes });
  renderSnippet();
  saveLinkSoon();
}

/** A domain that the user chose is kept for the new tag, unless one of the two tags is for 3D only. */
function pickTag(tag: TagName): void {
  const { domain } = shown.attributes;
  const keep = domain !== INITIAL_ATTRIBUTES[shown.tag].domain && ![tag, shown.tag].includes('sphere-packing');
  if (!keep) useFile(undefined);
  writeForm(form, { tag, attributes: { ...INITIAL_ATTRIBUTES[tag], ...(keep && { domain }) } });
  render();
  saveLink();
}

function useFile(chosen: File | undefined): void {
  if (file) URL.revokeObjectURL(file.url);
  file = chosen && { name: chosen.name, url: URL.createObjectURL(chosen) };
  domainInput.placeholder = file?.name ?? '';
}

function render(): void {
  renderSnippet();
  const { tag } = shown;
  // The same tag keeps its element, so that it continues from its last picture.
  if (preview.firstElementChild?.localName !== tag) preview.replaceChildren(document.createElement(tag));
  setAttributes(preview.firstElementChild!, { ...withSource(file?.url), loading: 'eager' });
}

function withSource(src: string | undefined): Attributes {
  return src ? { src, ...shown.attributes } : shown.attributes;
}

function renderSnippet(): void {
  shown = readForm(form);
  snippet.textContent = snippetOf({ ...shown, attributes: withSource(file && encodeURIComponent(file.name)) });
  copyLinkButton.disabled = Boolean(file);
  notice.textContent = file ? 'A link cannot hold your file. Put it beside the page that gets this HTML.' : '';
}

/** The clipboard is given a promise, since Safari takes only a write that begins in the click's own task. */
async function copy(text: string | Promise<string>, what: string): Promise<void> {
  try {
    const content = Promise.resolve(text).then((ready) => new Blob([ready], { type: 'text/plain' }));
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': content })]);
    notice.textContent = `${what} is copied.`;
  } catch {
    notice.textContent = `${what} could not be copied: the browser refused. Select it, or download the HTML.`;
  }
}
