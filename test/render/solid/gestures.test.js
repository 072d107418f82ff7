import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { drawn, mountView, removeViews, SIDE, svgOf, until } from './helpers.js';
import { meshScene, sphereScene } from './scenes.js';

const CENTRE = [SIDE / 2, SIDE / 2];

/** Whether the page may still handle the key: its default action was not prevented. */
const press = (canvas, key, modifiers) =>
  canvas.dispatchEvent(new KeyboardEvent('keydown', { key, cancelable: true, ...modifiers }));

describe('orbiting the 3D view', () => {
  afterEach(async () => {
    await resetMouse();
    await removeViews();
  });

  it('follows the arrow keys, and Home resets it', () => {
    const { view, canvas } = mountView(sphereScene(2));
    const initial = svgOf(view);
    for (const key of ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown']) {
      expect(press(canvas, key)).to.equal(false);
      expect(svgOf(view)).not.to.equal(initial);
      press(canvas, 'Home');
      expect(svgOf(view)).to.equal(initial);
    }
  });

  it('leaves the wheel, vertical swipes and other keys to the page', () => {
    const { canvas } = mountView(sphereScene(2));
    expect(canvas.dispatchEvent(new WheelEvent('wheel', { deltaY: 100, cancelable: true }))).to.equal(true);
    expect(getComputedStyle(canvas).touchAction).to.contain('pan-y');
    for (const key of ['Tab', 'PageDown', ' ']) expect(press(canvas, key)).to.equal(true);
    expect(press(canvas, 'ArrowLeft', { altKey: true })).to.equal(true);
  });

  it('follows a drag, also past its edge, and stops on release', async () => {
    const { view } = mountView(sphereScene(2));
    const initial = svgOf(view);
    await sendMouse({ type: 'move', position: CENTRE });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: [SIDE + 25, SIDE / 2] });
    await sendMouse({ type: 'up' });
    const rotated = svgOf(view);
    expect(rotated).not.to.equal(initial);
    await sendMouse({ type: 'move', position: CENTRE });
    expect(svgOf(view)).to.equal(rotated);
  });

  for (const [name, scene] of [
    ['ball', sphereScene(3)],
    ['mesh', meshScene(3)],
  ]) {
    it(`reports the inner ${name} that the cutaway exposes, and no cell on the background`, async () => {
      const { view, hovered } = mountView(scene, { cut: 1 });
      await drawn(view);
      await sendMouse({ type: 'move', position: CENTRE });
      await sendMouse({ type: 'move', position: [2, 2] });
      await until(() => hovered.length === 2);
      expect(hovered).to.eql([13, undefined]);
    });
  }
});
