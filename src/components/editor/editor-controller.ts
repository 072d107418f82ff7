import type { ReactiveElement } from 'lit';
import type { DrawnDomain } from '../base/figure/frames.js';
import type { Settings } from '../base/settings.js';
import type { DomainEditor } from './domain-editor.js';

/** Downloads the editor when a tag is first `editable`, and keeps it in sync with the tag. */
export class EditorController {
  /** Resolves when the download has ended, in whatever way. */
  loading?: Promise<void>;
  private editor?: DomainEditor;

  constructor(
    private readonly host: ReactiveElement,
    private readonly change: (settings: Settings) => void,
  ) {}

  /** The editor, where it is wanted and has arrived. */
  update(editable: boolean, settings: Settings, shown: DrawnDomain | undefined): DomainEditor | undefined {
    if (!editable) return undefined;
    this.loading ??= this.load().catch(reportError);
    this.editor?.update(settings, shown);
    return this.editor;
  }

  private async load(): Promise<void> {
    const { DomainEditor } = await import('./domain-editor.js');
    this.editor = new DomainEditor(this.host, this.change);
    this.host.requestUpdate();
  }
}
