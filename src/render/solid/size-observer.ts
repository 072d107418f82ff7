// One ResizeObserver for the whole page. Listeners are also called when the device pixel ratio changes.

const listeners = new Map<Element, () => void>();
let observer: ResizeObserver | undefined;

export function observeSize(element: Element, onChange: () => void): void {
  if (!observer) {
    observer = new ResizeObserver((entries) => entries.forEach(({ target }) => listeners.get(target)?.()));
    observePixelRatio();
  }
  listeners.set(element, onChange);
  observer.observe(element);
}

export function unobserveSize(element: Element): void {
  listeners.delete(element);
  observer?.unobserve(element);
}

/** A media query matches one ratio only, so each change needs a new query. */
function observePixelRatio(): void {
  const onChange = (): void => {
    listeners.forEach((listener) => listener());
    observePixelRatio();
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, { once: true });
}
