import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { FrameSender } from '../../../src/runtime/worker/frame-sender.ts';

const steps = fc.array(fc.constantFrom('frame', 'frame with field', 'seen'), { maxLength: 40 });
const lastField = (frames) => frames.findLast((frame) => frame.field)?.field;

it('one frame is in flight at a time, and the last frame and the last field always arrive', () => {
  const holds = (sequence) => {
    const [offered, sent] = [[], []];
    let seen = 0;
    const sender = new FrameSender((frame) => sent.push(frame));
    for (const [index, step] of sequence.entries()) {
      if (step !== 'seen') {
        offered.push(step === 'frame' ? { index } : { index, field: { index } });
        sender.push(offered.at(-1));
      } else if (seen < sent.length) {
        seen++;
        sender.flush();
      }
      assert(sent.length - seen <= 1);
    }
    sender.flush();
    assert.equal(sent.at(-1)?.index, offered.at(-1)?.index);
    assert.deepEqual(lastField(sent), lastField(offered));
  };
  fc.assert(fc.property(steps, holds), { seed: 1 });
});
