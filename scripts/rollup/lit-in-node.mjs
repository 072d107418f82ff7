import { basename } from 'node:path';
import { packageOf } from './names.mjs';

/** All of the DOM that the files of Lit's browser build touch as they load. */
const SHIMS = {
  'lit-html.js': 'document = { createTreeWalker() {} }',
  'reactive-element.js': 'HTMLElement = Object',
  'css-tag.js': 'CSSStyleSheet = Function',
};

/** Lets a bundle that holds Lit's browser build be imported in Node, with far less code than Lit's own shim. */
export function litInNode() {
  return {
    name: 'lit-in-node',
    transform(code, id) {
      const shim = packageOf(id) && SHIMS[basename(id)];
      return shim ? `const { ${shim} } = globalThis;${code}` : null;
    },
  };
}
