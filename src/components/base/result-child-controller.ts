import type { ReactiveController, ReactiveElement } from 'lit';

/** Sets an element's `result` from its child `<script type="application/json">`, once for each such child. */
export class ResultChildController implements ReactiveController {
  private script?: HTMLScriptElement;

  constructor(private readonly host: ReactiveElement & { result: unknown }) {
    host.addController(this);
  }

  /** False while the parser may be inside the element, as when a classic script has defined the tags. */
  get childrenAreParsed(): boolean {
    const { isConnected, nextSibling, ownerDocument } = this.host;
    return !isConnected || !!nextSibling || ownerDocument.readyState !== 'loading';
  }

  hostConnected(): void {
    const { host } = this;
    if (this.childrenAreParsed) this.hostUpdate();
    else host.ownerDocument.addEventListener('readystatechange', () => host.requestUpdate(), { once: true });
  }

  hostUpdate(): void {
    const script = this.host.querySelector<HTMLScriptElement>(':scope>script[type="application/json" i]');
    if (!script || script === this.script || !this.childrenAreParsed) return;
    this.script = script;
    this.host.result = script.text;
  }
}
