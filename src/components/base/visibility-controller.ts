import type { ReactiveController, ReactiveElement } from 'lit';

/** How far outside the viewport an element counts as near it. */
const NEAR_MARGIN = '50%';

const controllers = new WeakMap<Element, VisibilityController>();
let observers: IntersectionObserver[] | undefined;

/** Tracks whether an element is near the viewport, and whether it is in it. Two observers serve the whole page. */
export class VisibilityController implements ReactiveController {
  /** Whether it has come near the viewport since it entered the page. Printing brings the whole page into view. */
  nearViewport = false;
  visible = false;

  /** The shadow root's box, since a host with `display: contents` has none. */
  private target?: Element;
  private removalTimer?: ReturnType<typeof setTimeout>;

  /** `onRemoved` is deferred by a task, so that a move in the DOM costs nothing. */
  constructor(
    private readonly host: ReactiveElement,
    private readonly onRemoved: () => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    clearTimeout(this.removalTimer);
    observers ??= [
      observer('0px', (controller, intersecting) => (controller.visible = intersecting)),
      observer(NEAR_MARGIN, (controller, intersecting) => intersecting && controller.markNearViewport()),
    ];
    addEventListener('beforeprint', this.markNearViewport);
    this.host.requestUpdate();
  }

  hostUpdated(): void {
    if (this.target || !this.host.isConnected) return;
    this.target = this.host.renderRoot.querySelector('.container')!;
    controllers.set(this.target, this);
    for (const each of observers ?? []) each.observe(this.target);
  }

  hostDisconnected(): void {
    const { target } = this;
    removeEventListener('beforeprint', this.markNearViewport);
    if (target) for (const each of observers ?? []) each.unobserve(target);
    this.target = undefined;
    this.removalTimer = setTimeout(() => {
      this.nearViewport = this.visible = false;
      this.onRemoved();
    });
  }

  private readonly markNearViewport = (): void => {
    if (this.nearViewport) return;
    this.nearViewport = true;
    this.host.requestUpdate();
  };
}

function observer(
  margin: string,
  notify: (controller: VisibilityController, intersecting: boolean) => void,
): IntersectionObserver {
  const callback = (entries: IntersectionObserverEntry[]): void => {
    for (const { target, isIntersecting } of entries) notify(controllers.get(target)!, isIntersecting);
  };
  // The second margin is for boxes that scroll within the page.
  return new IntersectionObserver(callback, { rootMargin: margin, scrollMargin: margin });
}
