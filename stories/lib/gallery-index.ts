/// <reference types="vite/client" />
// The gallery's first page: a thumbnail of each example, which links to its story.
import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { css, html, LitElement, type TemplateResult } from 'lit';
import { storyNameFromExport, toId } from 'storybook/internal/csf';
import { createTag, type Example } from './example.js';
import { SECTIONS } from './sections.js';

/** A thumbnail needs the layout, not the last digits. */
const TIME_LIMIT_MS = 1500;

type StoryFile = { default: Meta } & Record<string, StoryObj>;

const files = Object.values(import.meta.glob<StoryFile>('../**/*.stories.ts', { eager: true }));

class GalleryIndex extends LitElement {
  static override styles = css`
    ul {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(8rem, 1fr));
      gap: 1.5rem 1rem;
      margin: 0 0 2.5rem;
      padding: 0;
      list-style: none;
    }
    h2 {
      font-size: 1.2rem;
    }
    a {
      display: grid;
      gap: 0.4rem;
      color: inherit;
      font-size: 0.8rem;
      line-height: 1.3;
      text-align: center;
      text-decoration: none;
    }
    a:hover {
      text-decoration: underline;
    }
    a > [inert] {
      --cheeger-aspect-ratio: 1;
    }
    ::part(caption),
    ::part(warnings) {
      display: none;
    }
  `;

  protected override render(): TemplateResult[] {
    return SECTIONS.flatMap((section) => {
      const thumbnails = files.filter((file) => file.default.title!.split('/')[0] === section).flatMap(thumbnailsOf);
      return thumbnails.length
        ? html`<h2>${section}</h2>
            <ul>
              ${thumbnails}
            </ul>`
        : [];
    });
  }
}

customElements.define('gallery-index', GalleryIndex);

function thumbnailsOf({ default: meta, ...stories }: StoryFile): TemplateResult[] {
  // A module's exports are in alphabetical order.
  const examples = Object.entries(stories)
    .flatMap(([name, story]) => (story.parameters?.example ? { name, ...story.parameters.example } : []))
    .sort((a, b) => a.order - b.order);
  return examples.map(({ name, title, css, tags }: Example & { name: string }) => {
    const tag = Object.assign(createTag(tags.at(-1)!), { controls: false, editable: false, inert: true });
    tag.timeLimitMs = TIME_LIMIT_MS;
    const style = css && Object.assign(document.createElement('style'), { textContent: css });
    const href = `./?path=/story/${toId(meta.id!, storyNameFromExport(name))}`;
    return html`<li>${style}<a href=${href} target="_top">${tag} ${title}</a></li>`;
  });
}
