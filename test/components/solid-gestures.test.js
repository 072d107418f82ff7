import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { closeAll, drawn, open, SIDE, svgOf, until } from './solid-helpers.js';
import { ballScene, meshScene } from './solid-scenes.js';

const MIDDLE = [SIDE / 2, SIDE / 2];

/** Whether the page is left to act on the key. */
const press = (canvas, key, modifiers) =>
  canvas.dispatchEvent(new KeyboardEvent('keydown', { key, cancelable: true, ...modifiers }));

describe('turning the 3D view', () => {
  afterEach(async () => {
    await resetMouse();
    await closeAll();
  });

  it('follows the arrow keys, and Home turns it back', () => {
    const { view, canvas } = open(ballScene(2));
    const home = svgOf(view);
    for (const key of ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown']) {
      expect(press(canvas, key)).to.equal(false);
      expect(svgOf(view)).not.to.equal(home);
      press(canvas, 'Home');
      expect(svgOf(view)).to.equal(home);
    }
  });

  it('leaves the wheel, upright swipes and other keys to the page', () => {
    const { canvas } = open(ballScene(2));
    expect(canvas.dispatchEvent(new WheelEvent('wheel', { deltaY: 100, cancelable: true }))).to.equal(true);
    expect(getComputedStyle(canvas).touchAction).to.contain('pan-y');
    for (const key of ['Tab', 'PageDown', ' ']) expect(press(canvas, key)).to.equal(true);
    expect(press(canvas, 'ArrowLeft', { altKey: true })).to.equal(true);
  });

  it('follows a drag, also past its edge, and stops on release', async () => {
    const { view } = open(ballScene(2));
    const home = svgOf(view);
    await sendMouse({ type: 'move', position: MIDDLE });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: [SIDE + 25, SIDE / 2] });
    await sendMouse({ type: 'up' });
    const turned = svgOf(view);
    expect(turned).not.to.equal(home);
    await sendMouse({ type: 'move', position: MIDDLE });
    expect(svgOf(view)).to.equal(turned);
  });

  for (const [name, scene] of [
    ['ball', ballScene(3)],
    ['mesh', meshScene(3)],
  ]) {
    it(`names the inner ${name} once the cut lays it open, and none beside the cells`, async () => {
      const { view, pointed } = open(scene, { cut: 1 });
      await drawn(view);
      await sendMouse({ type: 'move', position: MIDDLE });
      await sendMouse({ type: 'move', position: [2, 2] });
      await until(() => pointed.length === 2);
      expect(pointed).to.eql([13, undefined]);
    });
  }
});
