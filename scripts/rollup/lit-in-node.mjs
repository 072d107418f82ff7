import { basename } from 'node:path';
import { packageOf } from './names.mjs';

/** All of the DOM that the files of Lit's browser build touch as they load. */
const STAND_INS = {
  'lit-html.js': 'document = { createTreeWalker() {} }',
  'reactive-element.js': 'HTMLElement = Object',
  'css-tag.js': 'CSSStyleSheet = Function',
};

/** Lets a bundle that holds Lit's browser build be imported in Node, at far less weight than Lit's own shim. */
export function litInNode() {
  return {
    name: 'lit-in-node',
    transform(code, id) {
      const standIn = packageOf(id) && STAND_INS[basename(id)];
      return standIn ? `const { ${standIn} } = globalThis;${code}` : null;
    },
  };
}
