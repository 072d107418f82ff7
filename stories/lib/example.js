import { html, nothing } from 'lit';
import { until } from 'lit/directives/until.js';

/**
 * A story that shows `tags` live, beside a few words and the same HTML to copy. `labels` go above the tags.
 * `figures(...results)` gives rows of `[label, value, note]`, or a promise of them.
 */
export function example({ title, about, css, tags, labels = [], figures }) {
  const source = [...(css ? [`<style>\n${css}\n</style>`] : []), ...tags].join('\n');
  const render = () => {
    const elements = tags.map((tag) => document.createRange().createContextualFragment(tag).firstChild);
    return html`
      <article class="example" data-count=${tags.length}>
        <header>
          <h1>${title}</h1>
          <p>${about}</p>
        </header>
        <div class="tags">
          ${css ? Object.assign(document.createElement('style'), { textContent: css }) : nothing}
          ${elements.map((element, i) => html`<div>${labels[i] && html`<h2>${labels[i]}</h2>`}${element}</div>`)}
        </div>
        ${figures ? until(figureList(elements, figures), html`<dl aria-busy="true"></dl>`) : nothing}
        <footer>
          <pre><code>${source}</code></pre>
          <button @click=${() => navigator.clipboard.writeText(source)}>Copy HTML</button>
        </footer>
      </article>
    `;
  };
  return { render, parameters: { controls: { disable: true } } };
}

async function figureList(elements, figures) {
  const results = await Promise.all(elements.map(firstResult));
  const rows = await figures(...results);
  return html`<dl>
    ${rows.map(
      ([label, value, note]) =>
        html`<dt>${label}</dt>
          <dd><b>${value}</b> <small>${note}</small></dd>`,
    )}
  </dl>`;
}

function firstResult(element) {
  return new Promise((resolve) => element.addEventListener('cheeger-result', ({ detail }) => resolve(detail)));
}
