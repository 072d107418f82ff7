// Frames per second while a tag's input is dragged, with the built tags and their workers.
import type { TagElement } from '../playground/settings.js';
import { startTable, type Print } from './markdown.js';

const TAGS_URL = '/dist/cdn/cheeger-elements.js';
const DRAG_MS = 3000;

interface DragCase {
  label: string;
  tag: string;
  /** The settings when the drag has gone the fraction t of its way. */
  at(t: number): object;
}

const corner = (t: number): string => `polygon(0 0, 1 0, ${1 + 0.4 * t} ${1 + 0.2 * t}, 0 1)`;

const CASES: DragCase[] = [
  { label: 'One set, α', tag: 'cheeger-set', at: (t) => ({ domain: 'l-shape', alpha: 1 + t }) },
  { label: 'One set, a corner', tag: 'cheeger-set', at: (t) => ({ domain: corner(t) }) },
  { label: 'Five cells, α', tag: 'cheeger-cluster', at: (t) => ({ k: 5, alpha: 1 - 0.4 * t }) },
  { label: 'Five cells, a corner', tag: 'cheeger-cluster', at: (t) => ({ k: 5, domain: corner(t) }) },
  { label: '30 discs, a corner', tag: 'circle-packing', at: (t) => ({ k: 30, domain: corner(t) }) },
  { label: 'Seven equal areas, a corner', tag: 'equal-area-partition', at: (t) => ({ k: 7, domain: corner(t) }) },
  { label: 'One set in the cube, α', tag: 'cheeger-set', at: (t) => ({ domain: 'cube', alpha: 1 + t }) },
];

export async function reportDrags(print: Print, stage: Element): Promise<void> {
  await import(TAGS_URL);
  const printRow = startTable(print, ['Drag', 'Frames per second', 'Main-thread tasks over 50 ms']);
  for (const dragCase of CASES) {
    const element = Object.assign(document.createElement(dragCase.tag), dragCase.at(0)) as TagElement;
    stage.replaceChildren(element);
    await element.solved;
    const stopObserving = observeLongTasks();
    const rate = await measureFrameRate(element, dragCase);
    printRow([dragCase.label, rate.toFixed(0), stopObserving()]);
  }
  stage.replaceChildren();
}

/** Changes the settings in every animation frame, as a pointer does, and counts those frames that show new shapes. */
async function measureFrameRate(element: TagElement, { at }: DragCase): Promise<number> {
  let [value, shownValue, frames] = [0, 0, 0];
  element.addEventListener('cheeger-progress', ({ detail }) => (value = detail.value));
  const start = performance.now();
  for (let elapsed = 0; elapsed < DRAG_MS; elapsed = performance.now() - start) {
    Object.assign(element, at(elapsed / DRAG_MS));
    await new Promise(requestAnimationFrame);
    if (value !== shownValue) frames++;
    shownValue = value;
  }
  return (1000 * frames) / (performance.now() - start);
}

/** The returned function ends the observation, and describes the tasks. */
function observeLongTasks(): () => string {
  if (!PerformanceObserver.supportedEntryTypes.includes('longtask')) return () => 'not reported by this browser';
  const tasks: PerformanceEntry[] = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  observer.observe({ type: 'longtask' });
  return () => {
    const durations = [...tasks, ...observer.takeRecords()].map(({ duration }) => duration);
    observer.disconnect();
    return durations.length ? `${durations.length}, up to ${Math.max(...durations).toFixed(0)} ms` : 'none';
  };
}
