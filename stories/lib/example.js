import { html, nothing, render as renderInto } from 'lit';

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
        ${figures ? figureList(elements, figures) : nothing}
        <footer>
          <pre><code>${source}</code></pre>
          <button @click=${() => navigator.clipboard.writeText(source)}>Copy HTML</button>
        </footer>
      </article>
    `;
  };
  return { render, parameters: { controls: { disable: true } } };
}

/** A list that is filled whenever all the elements have a result, so that it follows their controls. */
function figureList(elements, figures) {
  const list = Object.assign(document.createElement('dl'), { ariaBusy: 'true' });
  const fill = async () => {
    const results = elements.map((element) => element.result);
    if (!results.every(Boolean)) return;
    renderInto((await figures(...results)).map(figureRow), list);
    list.ariaBusy = null;
  };
  for (const element of elements) element.addEventListener('cheeger-result', fill);
  return list;
}

function figureRow([label, value, note]) {
  return html`<dt>${label}</dt>
    <dd><b>${value}</b> <small>${note}</small></dd>`;
}
