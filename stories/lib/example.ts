import type { StoryObj } from '@storybook/web-components-vite';
import type { Result } from 'cheeger-elements';
import { html, nothing, render as renderInto, type TemplateResult } from 'lit';
import type { TagElement } from '../../playground/settings.js';
import type { FigureRow } from './figures.js';

const PAPER = 'https://arxiv.org/abs/1706.05506';

type Figures = (...results: Result[]) => FigureRow[] | Promise<FigureRow[]>;

export interface Example {
  title: string;
  /** The figure of the paper that shows this case. */
  paperFigure?: number;
  about: string;
  css?: string;
  /** The HTML of each tag. */
  tags: string[];
  /** A heading above each tag. */
  labels?: string[];
  /** Takes the result of each tag. */
  figures?: Figures;
}

/** A story that shows live tags, beside a description and the same HTML to copy. */
export function example({ title, paperFigure, about, css, tags, labels = [], figures }: Example): StoryObj {
  const source = [...(css ? [`<style>\n${css}\n</style>`] : []), ...tags].join('\n');
  const render = (): TemplateResult => {
    const elements = tags.map(createTag);
    return html`
      <article class="example" data-count=${tags.length}>
        <header>
          ${paperFigure ? html`<small>Figure ${paperFigure} of <a href=${PAPER} target="_blank">Bogosel, Bucur and Fragalà</a></small>` : nothing}
          <h1>${title}</h1>
          <p>${about}</p>
        </header>
        <div class="tags">
          ${css ? Object.assign(document.createElement('style'), { textContent: css }) : nothing}
          ${elements.map((element, i) => html`<div>${labels[i] && html`<h2>${labels[i]}</h2>`}${element}</div>`)}
        </div>
        ${figures ? figureList(elements, figures) : nothing}
        <footer>
          <pre><code>${source}</code></pre>
          <button @click=${() => navigator.clipboard.writeText(source)}>Copy HTML</button>
        </footer>
      </article>
    `;
  };
  return { render, parameters: { example: { title, css, tags } } };
}

export function createTag(markup: string): TagElement {
  return document.createRange().createContextualFragment(markup).firstChild as TagElement;
}

/** A list that is filled whenever all the elements have a result, so that it follows their controls. */
function figureList(elements: TagElement[], figures: Figures): HTMLElement {
  const list = document.createElement('dl');
  list.ariaBusy = 'true';
  const fill = async (): Promise<void> => {
    const results = elements.flatMap((element) => element.result ?? []);
    if (results.length < elements.length) return;
    renderInto((await figures(...results)).map(figureRow), list);
    list.ariaBusy = null;
  };
  for (const element of elements) element.addEventListener('cheeger-result', fill);
  return list;
}

function figureRow([label, value, note]: FigureRow): TemplateResult {
  return html`<dt>${label}</dt>
    <dd><b>${value}</b> <small>${note}</small></dd>`;
}
