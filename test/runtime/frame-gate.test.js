import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { FrameGate } from '../../src/runtime/worker/frame-gate.ts';

const steps = fc.array(fc.constantFrom('frame', 'frame with field', 'seen'), { maxLength: 40 });
const lastField = (frames) => frames.findLast((frame) => frame.field)?.field;

it('one frame travels at a time, and the last frame and the last field always arrive', () => {
  const holds = (sequence) => {
    const [offered, sent] = [[], []];
    let seen = 0;
    const gate = new FrameGate((frame) => sent.push(frame));
    for (const [index, step] of sequence.entries()) {
      if (step !== 'seen') {
        offered.push(step === 'frame' ? { index } : { index, field: { index } });
        gate.offer(offered.at(-1));
      } else if (seen < sent.length) {
        seen++;
        gate.open();
      }
      assert(sent.length - seen <= 1);
    }
    gate.open();
    assert.equal(sent.at(-1)?.index, offered.at(-1)?.index);
    assert.deepEqual(lastField(sent), lastField(offered));
  };
  fc.assert(fc.property(steps, holds), { seed: 1 });
});
