import { css } from 'lit';

/**
 * The layout. Its size depends on the width alone, so the page never moves. The figure has three rows: the stage, what
 * a long caption needs beyond its reserved height, and that height. A box of the stage's shape holds the first two open.
 */
export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    position: relative;
    box-sizing: border-box;
    inline-size: min(100%, 28rem);
    break-inside: avoid;
    --_ink: var(--cheeger-ink, currentColor);
    --_accent: var(--cheeger-accent, #4f8fcc);
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  /* Pages often give the tag a display of their own. */
  .container {
    display: flex;
    flex: auto;
    flex-direction: column;
    block-size: 100%;
    min-block-size: 0;
    white-space: normal;
  }
  /* Gives a width to a parent that takes its own from its content, as a float or a table does. */
  .container::before {
    content: '';
    display: grid;
    grid-template-columns: minmax(0, 28rem);
  }
  figure {
    display: grid;
    flex: auto;
    grid-template: minmax(0, 1fr) auto auto / minmax(0, 1fr);
    min-block-size: 0;
    margin: 0;
    container-type: inline-size;
  }
  /* A replaced element, so that 'auto' gives the proportions of its view box. */
  .sizer {
    grid-area: 1 / 1 / 3;
    inline-size: 100%;
    max-block-size: 100%;
    visibility: hidden;
    aspect-ratio: var(--cheeger-aspect-ratio, 1);
  }
  [part='stage'] {
    position: relative;
    grid-area: 1 / 1;
  }
  slot {
    display: grid;
    position: absolute;
    inset: 0;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    place-items: center;
    overflow: hidden;
    text-align: center;
  }
  ::slotted(*) {
    max-inline-size: 100%;
    max-block-size: 100%;
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 1px;
  }
  progress {
    grid-area: 3 / 1;
    inline-size: 40%;
    block-size: 3px;
    margin: 0.3em auto -1em;
    overflow: hidden;
    appearance: none;
    border: 0;
    border-radius: 2px;
    background: color-mix(in srgb, currentColor 12%, transparent);
  }
  progress:not(.running) {
    visibility: hidden;
  }
  ::-webkit-progress-bar {
    background: none;
  }
  ::-webkit-progress-value {
    background: var(--_accent);
  }
  ::-moz-progress-bar {
    background: var(--_accent);
  }
  figcaption {
    display: grid;
    grid-area: 2 / 1 / 4;
    grid-template: subgrid / minmax(0, 1fr);
    --_caption-height: 4.75em;
    font-size: 0.9375em;
    font-variant-numeric: tabular-nums;
    line-height: 1.4;
    text-align: center;
    direction: ltr;
    text-wrap: balance;
  }
  figcaption::after {
    content: '';
    block-size: var(--_caption-height);
  }
  .lines {
    margin-block: 0.8em calc(-1 * var(--_caption-height));
  }
  @container (width < 22em) {
    figcaption {
      --_caption-height: 6.15em;
      font-size: 0.8125em;
    }
  }
  @container (width < 14em) {
    figcaption {
      --_caption-height: 7.8em;
      font-size: 0.75em;
    }
  }
  [part='headline'] {
    font-weight: 600;
  }
  [part='detail'] {
    font-size: 0.875em;
    opacity: 0.85;
  }
  [part='detail'] span {
    display: inline-block;
    margin-inline: 0.4em;
  }
  .error[part='stage'] {
    display: flex;
    flex-direction: column;
    justify-content: safe center;
    gap: 0.5em;
    contain: size;
  }
  .error slot {
    position: static;
    min-block-size: 0;
  }
  [part='error'] {
    margin: 0 6%;
    padding: 0.4em 0 0.4em 0.9em;
    border-inline-start: 3px solid #d9534f;
    font-size: min(0.875em, 4.5cqi);
    line-height: 1.45;
    overflow-wrap: anywhere;
  }
  [part='warnings'] {
    position: absolute;
    inset: auto 0 0;
    padding: 0.25em 0.6em;
    border-radius: 0.3em;
    background: #e9b43a33;
    font-size: 0.75em;
    line-height: 1.4;
    overflow-wrap: anywhere;
  }
  [part='warnings'][open] {
    background: #fcf0cf;
    color: #4d3a00;
  }
  summary {
    overflow: hidden;
    cursor: pointer;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  ul {
    max-block-size: 10em;
    margin: 0.3em 0;
    padding-inline-start: 1.3em;
    overflow: auto;
  }
  .visually-hidden,
  .swatches {
    position: absolute;
    inline-size: 1px;
    block-size: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    user-select: none;
    white-space: nowrap;
  }
  @media (forced-colors: active) {
    :host {
      --_ink: CanvasText;
      --_accent: Highlight;
    }
    progress {
      forced-color-adjust: none;
    }
  }
  @media print {
    progress {
      visibility: hidden;
    }
  }
`;
