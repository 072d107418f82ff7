import { css } from 'lit';

/** The group of handles covers the picture's view box. A handle is a small dot in a target large enough for a finger. */
export const editorStyles = css`
  .editor {
    display: grid;
    place-items: center;
    container-type: size;
    pointer-events: none;
  }
  .editor > div {
    position: relative;
    inline-size: min(100cqw, 100cqh * var(--_ratio));
    aspect-ratio: var(--_ratio);
  }
  [part='handle'],
  [part='midpoint'] {
    position: absolute;
    box-sizing: border-box;
    inline-size: 14px;
    block-size: 14px;
    padding: 0;
    translate: -50% -50%;
    border: 2px solid #fff;
    border-radius: 50%;
    box-shadow: 0 0 2px #0009;
    cursor: grab;
    pointer-events: auto;
    touch-action: none;
    forced-color-adjust: none;
  }
  :is([part='handle'], [part='midpoint']),
  button[part='handle']:hover:enabled {
    background: var(--_accent);
  }
  .editor > div > ::after {
    content: '';
    position: absolute;
    inset: -11px;
  }
  [part='midpoint'] {
    scale: 0.7;
    opacity: 0.6;
    cursor: copy;
  }
  @media print {
    .editor {
      display: none;
    }
  }
`;
