import { css } from 'lit';

const thumb = css`
  inline-size: 16px;
  block-size: 16px;
  appearance: none;
  border: 0;
  border-radius: 50%;
  background: var(--_accent);
`;

export const controlStyles = css`
  [part='controls'] {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5em;
    font-size: 0.8125em;
    line-height: 1.4;
    --_rule: color-mix(in srgb, currentColor 28%, transparent);
  }
  [part='controls'] > div,
  label,
  .download {
    display: flex;
    align-items: center;
    gap: 0.5em;
  }
  [part='controls'] > div:not(.numeric) {
    flex-wrap: wrap;
  }
  [part='controls'] > div:not(.numeric) > *,
  label > *,
  .download > button,
  [type='range'] {
    flex: auto;
    min-inline-size: 0;
  }
  label > select {
    inline-size: 6.5em;
  }
  .numeric > span {
    min-inline-size: 1em;
    font-style: italic;
  }
  [part='controls'].overlay {
    position: absolute;
    inset: 0 0 auto;
    grid-template-columns: repeat(2, minmax(0, 12em));
    justify-content: space-between;
    white-space: nowrap;
    font-size: 0.75em;
  }
  button,
  select,
  [type='number'] {
    box-sizing: border-box;
    block-size: 2.3em;
    padding: 0 0.6em;
    border: 1px solid var(--_rule);
    border-radius: 0.4em;
    background: none;
    color: inherit;
    font: inherit;
  }
  option {
    background: Canvas;
    color: CanvasText;
  }
  [type='number'] {
    flex: none;
    inline-size: 6em;
    font-variant-numeric: tabular-nums;
  }
  [type='range'] {
    block-size: 2em;
    margin: 0;
    appearance: none;
    background: linear-gradient(var(--_rule) 0 0) center / 100% 3px no-repeat;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  ::-webkit-slider-thumb {
    ${thumb}
  }
  ::-moz-range-thumb {
    ${thumb}
  }
  button {
    background: color-mix(in srgb, currentColor 6%, transparent);
    cursor: pointer;
  }
  button:hover:enabled {
    background: color-mix(in srgb, currentColor 13%, transparent);
  }
  button:disabled {
    opacity: 0.5;
    cursor: default;
  }
  .search {
    flex-basis: 7.6em !important;
  }
  .download {
    gap: 0;
  }
  .download button {
    border-start-end-radius: 0;
    border-end-end-radius: 0;
  }
  .download select {
    inline-size: 5em;
    border-inline-start: 0;
    border-start-start-radius: 0;
    border-end-start-radius: 0;
    text-transform: uppercase;
  }
  @media (forced-colors: active) {
    [type='range'] {
      forced-color-adjust: none;
      color: CanvasText;
    }
  }
  @media print {
    [part='controls'] {
      display: none;
    }
  }
`;
