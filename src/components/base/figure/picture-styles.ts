import { css, unsafeCSS } from 'lit';
import { DOMAIN_OPACITY, EXACT_COLOUR, FILL_OPACITY, LABEL_COLOUR, PALETTE } from '../../../render/palette.js';
import { LABEL_FONT } from '../../../render/text/svg-text.js';

const colourClasses = PALETTE.map(
  (colour, i) => `.colour-${i + 1}{color:var(--cheeger-color-${i + 1},${colour})}`,
).join('');

/** Lines take the colour of the page's text, and fills let its background through, so any theme is followed. */
export const pictureStyles = css`
  ${unsafeCSS(colourClasses)}
  [part='picture'],
  canvas,
  .editor {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  .warned :is(svg, canvas, .editor) {
    height: calc(100% - 1.6em);
  }
  svg:focus:not(:focus-visible) {
    outline: none;
  }
  .error :is(svg, canvas, .overlay) {
    visibility: hidden;
  }
  .fading {
    pointer-events: none;
  }
  svg {
    overflow: visible;
    --_line: var(--cheeger-line-width, 1px);
    --_fine: var(--_line);
    fill: none;
    stroke-linejoin: round;
  }
  .crowded {
    --_fine: calc(var(--_line) / 2);
  }
  path {
    vector-effect: non-scaling-stroke;
    pointer-events: none;
  }
  [part='domain'] {
    fill: var(--cheeger-domain-fill, color-mix(in srgb, var(--_ink) ${100 * DOMAIN_OPACITY}%, transparent));
    fill-rule: evenodd;
  }
  [part='wall'] {
    stroke: var(--_ink);
    stroke-opacity: 0.75;
    stroke-width: calc(1.25 * var(--_line));
  }
  .seam {
    stroke-dasharray: 5 4;
  }
  [part='cell'] {
    fill: currentColor;
    fill-opacity: ${FILL_OPACITY};
  }
  [part~='edge'] {
    stroke: var(--_ink);
    stroke-opacity: 0.5;
    stroke-width: var(--_fine);
  }
  [part~='loose'] {
    stroke-dasharray: 3 3;
  }
  [part='contacts'] {
    stroke: var(--_ink);
    stroke-linecap: round;
    stroke-opacity: 0.8;
    stroke-width: calc(1.25 * var(--_fine));
  }
  [part='exact'] {
    stroke: var(--cheeger-exact-color, ${unsafeCSS(EXACT_COLOUR)});
    stroke-dasharray: 7 6;
    stroke-width: calc(2.5 * var(--_line));
  }
  [part='highlight'] {
    stroke: var(--_ink);
    stroke-width: calc(2.5 * var(--_line));
  }
  /* The font size is 100 user units, or 0 where the label would be under 6 pixels high. */
  [part='label'] {
    fill: ${unsafeCSS(LABEL_COLOUR)};
    font: clamp(0px, (100cqi * var(--_fraction) - 6px) * 1e4, 100px) ${unsafeCSS(LABEL_FONT)};
    letter-spacing: 0;
    text-anchor: middle;
    pointer-events: none;
  }
  .swatches i {
    forced-color-adjust: none;
    transition: color 1ms;
  }
  .ink {
    color: var(--_ink);
  }
  @media (forced-colors: active) {
    svg [part][part] {
      stroke-opacity: 1;
    }
  }
`;
