import '../dist/cdn/cheeger-elements.js';
import { listenForFiles, offerDownloads } from './files.js';
import { followInput, readForm, writeForm } from './form.js';
import { readFragment, STARTERS, writeFragment } from './link.js';
import { setAttributes, snippetOf } from './markup.js';

const $ = (selector) => document.querySelector(selector);
const form = $('#settings');
const stage = $('#stage');

/** The file that stands in for the domain: its name, and a URL that only this page can read. */
let file;
/** What the stage shows. */
let shown;

openLink();
addEventListener('hashchange', openLink);

// A slider acts as it moves, and typing once it is finished.
form.addEventListener('input', ({ target }) => target.type === 'range' && change(target));
form.addEventListener('change', ({ target }) => {
  if (target.type === 'file') return;
  change(target);
  saveLink();
});
$('.problems').addEventListener('change', ({ target }) => pickProblem(target.value));

listenForFiles($('#choose'), $('#file'), (chosen) => {
  useFile(chosen);
  form.elements.domain.value = '';
  show();
  saveLink();
});

for (const type of ['cheeger-start', 'cheeger-result', 'cheeger-error']) {
  stage.addEventListener(type, ({ target: element }) => {
    offerDownloads($('#downloads').children, element);
    if (element.result) form.dataset.dimension = element.result.dimension;
  });
}

$('#copy-html').addEventListener('click', () => copy($('#snippet').textContent, 'The HTML'));
$('#copy-link').addEventListener('click', () => copy(location.href, 'The link'));

function openLink() {
  useFile(undefined);
  writeForm(form, readFragment(location.hash));
  show();
}

function saveLink() {
  history.replaceState(null, '', writeFragment(readForm(form)));
}

function change(input) {
  followInput(form, input);
  if (form.elements.domain.value) useFile(undefined);
  show();
}

/** A domain of the reader's own goes along to the next problem, unless one of the two is for solids alone. */
function pickProblem(tag) {
  const { domain } = shown.attributes;
  const keep = domain !== STARTERS[shown.tag].domain && ![tag, shown.tag].includes('sphere-packing');
  if (!keep) useFile(undefined);
  writeForm(form, { tag, attributes: { ...STARTERS[tag], ...(keep && { domain }) } });
  show();
  saveLink();
}

function useFile(chosen) {
  if (file) URL.revokeObjectURL(file.url);
  file = chosen && { name: chosen.name, url: URL.createObjectURL(chosen) };
  form.elements.domain.placeholder = file?.name ?? '';
}

function show() {
  shown = readForm(form);
  const { tag, attributes } = shown;
  const withSource = (src) => (file ? { src, ...attributes } : attributes);
  // The same tag keeps its element, whose last picture then stays until the next frame comes.
  if (stage.firstChild?.localName !== tag) stage.replaceChildren(document.createElement(tag));
  setAttributes(stage.firstChild, { ...withSource(file?.url), loading: 'eager' });
  $('#snippet').textContent = snippetOf({ tag, attributes: withSource(encodeURIComponent(file?.name)) });
  $('#copy-link').disabled = Boolean(file);
  $('#notice').textContent = file ? 'A link cannot hold your file. Put it beside the page that gets this HTML.' : '';
}

async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    $('#notice').textContent = `${what} is copied.`;
  } catch {
    $('#notice').textContent = `${what} could not be copied: the browser refused. Select it and copy it yourself.`;
  }
}
