import 'cheeger-elements';

const EVENTS = ['start', 'progress', 'result', 'error'];

/** The radius of 7 circles in the unit disk. */
export const SEVEN_IN_A_DISK = 1 / 3;

/** Attributes of a run that is over in a moment, and of one that outlasts any test. */
export const QUICK = 'domain="disk" k="7" effort="0"';
export const ENDLESS = 'domain="square" k="23" effort="1e9"';

/** A drawing of a 100 × 60 mm sheet, with a label that a reader passes over. */
export const SHEET = `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="60mm" viewBox="0 0 100 60">
  <rect width="100" height="60"/><text x="5" y="10">Sheet</text></svg>`;

const boxes = [];
afterEach(() => boxes.splice(0).forEach((box) => box.remove()));

/** A box in the page until the test ends. */
export function box(html = '') {
  const container = document.createElement('div');
  container.innerHTML = html;
  boxes.push(container);
  return document.body.appendChild(container);
}

/** The last element of `html`, in the page. */
export function mount(html) {
  return box(html).lastElementChild;
}

export async function mountSolved(html) {
  const element = mount(html);
  await element.solved;
  return element;
}

export async function mountSaved(html, result) {
  const element = Object.assign(mount(html), { result });
  await element.solved;
  return element;
}

/** The details of each kind of event, as they come. */
export function listen(target) {
  const heard = Object.fromEntries(EVENTS.map((type) => [type, []]));
  for (const type of EVENTS) target.addEventListener(`cheeger-${type}`, ({ detail }) => heard[type].push(detail));
  return heard;
}

export function next(target, type) {
  return new Promise((resolve) => target.addEventListener(`cheeger-${type}`, resolve, { once: true }));
}

/** Keeps a run at its first frame until the returned function is called: a worker sends no other until that is seen. */
export function holdFrames() {
  const { postMessage } = Worker.prototype;
  const held = [];
  Worker.prototype.postMessage = function (message) {
    if (message.type === 'frame-ack') held.push(() => postMessage.call(this, message));
    else postMessage.call(this, message);
  };
  return () => {
    Worker.prototype.postMessage = postMessage;
    held.forEach((send) => send());
  };
}

export async function frames(count = 3) {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
}

export async function until(holds) {
  while (!holds()) await frames(1);
}

export function part(element, name) {
  return element.shadowRoot.querySelector(`[part~=${name}]`);
}

export function textOf(element, name) {
  return part(element, name)?.textContent.replace(/\s+/g, ' ').trim();
}

/** How many closed shapes the picture fills. */
export function shapesDrawn(element) {
  const paths = [...element.shadowRoot.querySelectorAll('[part=cell]')].map((path) => path.getAttribute('d'));
  return paths.join('').split('Z').length - 1;
}

/** The place on screen at these shares of the wall's box, from its top left. */
export function placeIn(element, across, down) {
  const { x, y, width, height } = part(element, 'domain').getBoundingClientRect();
  return [Math.round(x + across * width), Math.round(y + down * height)];
}

export function refusal(promise) {
  return promise.then(
    () => Promise.reject(new Error('It was not refused.')),
    (error) => error,
  );
}

export function urlOf(text) {
  return URL.createObjectURL(new Blob([text]));
}

export function parseSvg(text) {
  const { documentElement } = new DOMParser().parseFromString(text, 'image/svg+xml');
  if (documentElement.querySelector('parsererror')) throw new Error(documentElement.textContent);
  return documentElement;
}

/** A saved packing of `side` × `side` circles in the unit square. */
export function squareLattice(side) {
  const radius = 1 / (2 * side);
  const centres = Array.from({ length: side * side }, (_, i) =>
    [i % side, Math.floor(i / side)].map((step) => (2 * step + 1) * radius),
  );
  const cell = { perimeter: 2 * Math.PI * radius, measure: Math.PI * radius ** 2, ratio: 2 / radius };
  return savedResult({
    problem: 'packing',
    input: { domain: 'square', k: centres.length, seed: 1, effort: 1 },
    value: radius,
    centres,
    radii: centres.map(() => radius),
    cells: centres.map(() => cell),
    density: Math.PI / 4,
  });
}

export function savedResult(fields) {
  const run = { backend: 'js', seed: 1, elapsedMs: 1, discretization: 'grid', resolution: null };
  return {
    format: 1,
    dimension: 2,
    unit: null,
    fieldValue: null,
    run: { ...run, stoppedBy: 'effort', foundBy: 'search' },
    ...fields,
  };
}
