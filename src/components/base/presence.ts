import type { ReactiveController, ReactiveElement } from 'lit';

/** How far outside the viewport an element counts as near it. */
const NEAR = '50%';

const presences = new WeakMap<Element, Presence>();
let observers: IntersectionObserver[] | undefined;

/** Where an element is: in the page or out of it, near the viewport, in it. Two observers serve the whole page. */
export class Presence implements ReactiveController {
  /** Whether it has come near the viewport since it entered the page. */
  reached = false;
  visible = false;

  private leaving?: ReturnType<typeof setTimeout>;

  /** `onLeave` is put off by a task, so that a move in the DOM costs nothing. */
  constructor(
    private readonly host: ReactiveElement,
    private readonly onLeave: () => void,
  ) {
    presences.set(host, this);
    host.addController(this);
  }

  hostConnected(): void {
    clearTimeout(this.leaving);
    observers ??= [
      observer('0px', (presence, inside) => (presence.visible = inside)),
      observer(NEAR, (presence, inside) => inside && presence.reach()),
    ];
    for (const each of observers) each.observe(this.host);
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    for (const each of observers ?? []) each.unobserve(this.host);
    this.leaving = setTimeout(() => {
      this.reached = this.visible = false;
      this.onLeave();
    });
  }

  private reach(): void {
    if (this.reached) return;
    this.reached = true;
    this.host.requestUpdate();
  }
}

function observer(margin: string, notify: (presence: Presence, inside: boolean) => void): IntersectionObserver {
  const tell = (entries: IntersectionObserverEntry[]): void => {
    for (const { target, isIntersecting } of entries) notify(presences.get(target)!, isIntersecting);
  };
  // The second margin is for boxes that scroll within the page.
  return new IntersectionObserver(tell, { rootMargin: margin, scrollMargin: margin });
}
