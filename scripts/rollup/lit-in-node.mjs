import { packageOf } from './names.mjs';

/** All of the DOM that Lit's browser build touches as it loads. */
const STAND_INS = {
  'lit-html': 'const { document = { createTreeWalker() {} } } = globalThis;',
  '@lit/reactive-element': 'const { HTMLElement = Object } = globalThis;',
};

/** Lets a bundle that holds Lit's browser build be imported in Node, at far less weight than Lit's own shim. */
export function litInNode() {
  return {
    name: 'lit-in-node',
    transform(code, id) {
      const standIn = /(lit-html|reactive-element)\.js$/.test(id) && STAND_INS[packageOf(id)];
      return standIn ? standIn + code : null;
    },
  };
}
