import type { ReactiveElement } from 'lit';

/** Code that only some tags need. It is downloaded when it is first asked for, and the element is then updated. */
export class LazyModule<Module> {
  /** Resolves when the download has ended, in whatever way. */
  loading?: Promise<void>;
  private module?: Module;

  constructor(
    private readonly host: ReactiveElement,
    private readonly load: () => Promise<Module>,
  ) {}

  /** The module, if it has arrived. */
  get(): Module | undefined {
    this.loading ??= this.load().then((module) => {
      this.module = module;
      this.host.requestUpdate();
    }, reportError);
    return this.module;
  }
}
