// One observer for the page: tells each canvas when its size or the screen's pixel ratio changes.

const listeners = new Map<Element, () => void>();
let observer: ResizeObserver | undefined;

export function watchSize(element: Element, onChange: () => void): void {
  if (!observer) {
    observer = new ResizeObserver((entries) => entries.forEach(({ target }) => listeners.get(target)?.()));
    watchPixelRatio();
  }
  listeners.set(element, onChange);
  observer.observe(element);
}

export function unwatchSize(element: Element): void {
  listeners.delete(element);
  observer?.unobserve(element);
}

function watchPixelRatio(): void {
  const onChange = (): void => {
    listeners.forEach((listener) => listener());
    watchPixelRatio();
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, { once: true });
}
