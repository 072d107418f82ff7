// Reporters that leave a runner's counts where scripts/test.mjs looks for them.
import { writeFileSync } from 'node:fs';

/** For node:test. It prints nothing. */
export default async function* nodeTally(events) {
  const tally = { passed: 0, failed: 0 };
  for await (const { type, data } of events) {
    if (data?.details?.type === 'suite' || data?.skip) continue;
    if (type === 'test:pass') tally.passed++;
    if (type === 'test:fail') tally.failed++;
  }
  save(tally);
  yield '';
}

/** For @web/test-runner. */
export const browserTally = {
  stop({ sessions }) {
    const tests = sessions.flatMap(({ testResults }) => (testResults ? testsIn(testResults) : []));
    const passed = tests.filter((test) => test.passed).length;
    save({ passed, failed: tests.length - passed });
  },
};

function testsIn({ tests, suites }) {
  return [...tests.filter((test) => !test.skipped), ...suites.flatMap(testsIn)];
}

function save(tally) {
  if (process.env.TEST_TALLY) writeFileSync(process.env.TEST_TALLY, JSON.stringify(tally));
}
