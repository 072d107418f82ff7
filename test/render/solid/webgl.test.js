import { expect } from 'chai';
import {
  coverage,
  drawn,
  meanDifference,
  mountView,
  pixelsOf,
  pixelsOfSvg,
  removeViews,
  SIDE,
  spyOn,
  svgOf,
  until,
} from './helpers.js';
import { fieldScene, meshScene, sphereScene } from './scenes.js';

const contexts = new Set();
const buffers = new Set();
let frames = 0;
let duringFrame;

spyOn(HTMLCanvasElement.prototype, 'getContext', (context, [kind]) => kind === 'webgl2' && contexts.add(context));
spyOn(WebGL2RenderingContext.prototype, 'createBuffer', (buffer) => buffers.add(buffer));
spyOn(WebGL2RenderingContext.prototype, 'deleteBuffer', (_, [buffer]) => buffers.delete(buffer));
spyOn(WebGL2RenderingContext.prototype, 'clear', () => {
  frames++;
  duringFrame?.();
});

const liveContexts = () => [...contexts].filter((gl) => !gl.isContextLost());
const loseContext = () => liveContexts()[0].getExtension('WEBGL_lose_context').loseContext();

describe('the 3D view with WebGL', () => {
  afterEach(removeViews);

  for (const [name, scene, camera] of [
    ['balls', sphereScene(2)],
    ['cut balls', sphereScene(3), { cut: 0.6 }],
    [
      'contacts and loose balls',
      {
        ...sphereScene(2),
        contacts: [
          [0, 1],
          [1, 5],
        ],
        loose: [7],
      },
    ],
    ['exploded meshes', meshScene(2, { norm: 6 }), { explode: 0.5 }],
    ['cut meshes', meshScene(2, { norm: 6 }), { cut: 0.7 }],
    ['a field', fieldScene(2, 24)],
  ]) {
    it(`draws ${name} as the SVG does`, async () => {
      const { view, canvas } = mountView(scene, camera);
      await drawn(view);
      expect(liveContexts()[0].getError()).to.equal(0);
      expect(coverage(pixelsOf(canvas))).to.be.within(0.1, 0.6);
      expect(meanDifference(pixelsOf(canvas), await pixelsOfSvg(svgOf(view), canvas.width))).to.be.below(2);
    });
  }

  it('serves twenty views from one context, each with its own picture', async () => {
    const many = Array.from({ length: 20 }, (_, i) => mountView(sphereScene(1 + (i % 2))));
    await drawn(...many.map(({ view }) => view));
    const pictures = many.map(({ canvas }) => pixelsOf(canvas));
    expect(liveContexts()).to.have.length(1);
    expect(meanDifference(pictures[0], pictures[1])).to.be.above(10);
    pictures.forEach((picture, i) => expect(meanDifference(picture, pictures[i % 2])).to.equal(0));
  });

  it('draws once for changes made together, and not at all for none', async () => {
    const { view } = mountView(sphereScene(2));
    await drawn(view);
    const before = frames;
    view.show(sphereScene(3));
    view.moveCamera({ cut: 0.2, explode: 0.4 });
    await drawn(view);
    view.moveCamera({ cut: 0.2, explode: 0.4 });
    view.resize();
    await drawn(view);
    expect(frames - before).to.equal(1);
  });

  it('keeps its picture when the context is lost, and draws the next on a new one', async () => {
    const { view, canvas } = mountView(meshScene(2));
    await drawn(view);
    const before = pixelsOf(canvas);
    loseContext();
    expect(meanDifference(pixelsOf(canvas), before)).to.equal(0);
    view.show(meshScene(2));
    await drawn(view);
    expect(liveContexts()).to.have.length(1);
    expect(meanDifference(pixelsOf(canvas), before)).to.equal(0);
  });

  it('finishes a frame in which the context is lost', async () => {
    const intact = mountView(meshScene(2));
    await drawn(intact.view);
    duringFrame = loseContext;
    const interrupted = mountView(meshScene(2));
    await drawn(interrupted.view);
    duringFrame = undefined;
    expect(liveContexts()).to.have.length(0);
    expect(meanDifference(pixelsOf(interrupted.canvas), pixelsOf(intact.canvas))).to.be.below(2);
  });

  it('holds the buffers of one picture, and none once disposed', async () => {
    buffers.clear();
    const { view } = mountView(meshScene(2));
    await drawn(view);
    const count = buffers.size;
    for (let frame = 0; frame < 3; frame++) {
      view.show(meshScene(2));
      await drawn(view);
    }
    expect(buffers.size).to.equal(count).and.be.above(0);
    view.dispose();
    await until(() => liveContexts()[0].canvas.width === 1);
    expect(buffers.size).to.equal(0);
  });

  it('draws nothing after it is disposed', async () => {
    const { view, canvas } = mountView(meshScene(2));
    view.dispose();
    await drawn(view);
    expect(coverage(pixelsOf(canvas))).to.equal(0);
  });

  it('draws when a hidden canvas gets a size, and follows it', async () => {
    const { view, canvas } = mountView(sphereScene(2));
    canvas.hidden = true;
    await drawn(view);
    canvas.hidden = false;
    canvas.style.width = `${2 * SIDE}px`;
    view.resize();
    await drawn(view);
    expect([canvas.width, canvas.height]).to.eql([2 * SIDE * devicePixelRatio, SIDE * devicePixelRatio]);
    expect(coverage(pixelsOf(canvas))).to.be.above(0.1);
  });
});
