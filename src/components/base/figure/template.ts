import { html, nothing, type TemplateResult } from 'lit';
import { captionText, cellCaption } from '../../../render/text/caption.js';
import type { Caption } from '../../../render/text/types.js';
import type { CheegerError } from '../../../solver/core/errors.js';
import type { Progress, Result } from '../../../solver/core/types.js';
import type { Status } from '../run/solve-controller.js';
import type { CellSelection } from './cell-selection.js';

export interface FigureContent {
  status: Status;
  result?: Result;
  error?: CheegerError;
  progress?: Progress;
  caption: Caption;
  selection: CellSelection;
  labels?: string[];
  /** Whether there is a picture yet, and whether it is of a solid. */
  drawn: boolean;
  solid: boolean;
  picture: TemplateResult;
  /** The domain's width over its height. */
  aspectRatio: number;
}

/** The picture with what lies over it, and its caption. Whatever comes and goes here causes no layout shift. */
export function figureTemplate(content: FigureContent): TemplateResult {
  const { status, result, error, progress, caption, selection, drawn, solid, picture, aspectRatio } = content;
  const { cell } = selection;
  const selectedCaption = result && cell !== undefined ? cellCaption(result, cell, content.labels?.[cell]) : undefined;
  const { headline, details } = selectedCaption ?? caption;
  const announcement =
    error?.message ?? (result && captionText(selectedCaption && selection.announced ? selectedCaption : caption));
  return html`<figure part="figure">
      <svg class="sizer" viewBox="0 0 ${aspectRatio} 1" aria-hidden="true"><path /></svg>
      <div
        part="stage"
        class="${status} ${result?.warnings?.length ? 'warned' : ''}"
        @keydown=${selection.onKey}
        @focusin=${selection.onFocus}
        @focusout=${selection.onBlur}
        @pointerleave=${selection.onPointerLeave}
      >
        <slot ?hidden=${drawn && !error}></slot>
        ${picture} ${error ? html`<p part="error">${error.message}</p>` : warningsTemplate(result?.warnings)}
      </div>
      <progress part="progress" class=${status} aria-label="Solving" value=${progress?.fraction ?? 0}></progress>
      <figcaption part="caption">
        <div class="lines">
          <div part="headline">${headline}</div>
          <div part="detail">${details.map((detail) => html`<span>${detail}</span> `)}</div>
        </div>
      </figcaption>
    </figure>
    <span id="keys" hidden>
      ${solid ? 'The arrow keys turn the picture. Enter steps' : 'The left and right arrow keys step'} through the
      cells.
    </span>
    <span class="visually-hidden" role="status" aria-live="polite">${announcement}</span>`;
}

function warningsTemplate(warnings: string[] = []): TemplateResult | typeof nothing {
  if (!warnings.length) return nothing;
  return html`<details part="warnings">
    <summary>${warnings.length === 1 ? 'Warning' : `${warnings.length} warnings`}: ${warnings[0]}</summary>
    <ul tabindex="0">
      ${warnings.map((warning) => html`<li>${warning}</li>`)}
    </ul>
  </details>`;
}
