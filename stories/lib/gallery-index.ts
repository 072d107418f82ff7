/// <reference types="vite/client" />
// The gallery's first page: a thumbnail of each example, which links to its story.
import { Task } from '@lit/task';
import type { StoryObj } from '@storybook/web-components-vite';
import { css, html, LitElement, type TemplateResult } from 'lit';
import { createTag, type Example } from './example.js';

/** An entry of Storybook's index.json, which lists them in the sidebar's order. */
interface IndexEntry {
  id: string;
  title: string;
  importPath: string;
  exportName?: string;
}

const files = import.meta.glob<Record<string, StoryObj>>('/stories/**/*.stories.ts', { eager: true });

export class GalleryIndex extends LitElement {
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

  private readonly entries = new Task(this, readIndex, () => []);

  protected override render(): TemplateResult[] {
    const examples = (this.entries.value ?? []).filter(exampleOf);
    const sections = [...new Set(examples.map(sectionOf))];
    return sections.map(
      (section) =>
        html`<h2>${section}</h2>
          <ul>
            ${examples.filter((entry) => sectionOf(entry) === section).map(thumbnail)}
          </ul>`,
    );
  }
}

async function readIndex(): Promise<IndexEntry[]> {
  const response = await fetch('index.json');
  return Object.values((await response.json()).entries);
}

function sectionOf({ title }: IndexEntry): string {
  return title.split('/')[0];
}

function exampleOf({ importPath, exportName = '' }: IndexEntry): Example | undefined {
  return files[importPath.slice(1)]?.[exportName]?.parameters?.example;
}

function thumbnail(entry: IndexEntry): TemplateResult {
  const { title, css, tags } = exampleOf(entry)!;
  const settings = { controls: false, editable: false, inert: true, effort: 1 };
  const tag = Object.assign(createTag(tags.at(-1)!), settings);
  const style = css && Object.assign(document.createElement('style'), { textContent: css });
  return html`<li>
    ${style}<a href="./?path=/story/${entry.id}" target="_top">${tag} ${title.replace(' = ', '\u00a0=\u00a0')}</a>
  </li>`;
}
