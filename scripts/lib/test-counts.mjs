// Reporters that leave a runner's counts where scripts/test.mjs looks for them.
import { writeFileSync } from 'node:fs';

/** For node:test. It prints nothing. */
export default async function* nodeCountReporter(events) {
  const counts = { passed: 0, failed: 0 };
  for await (const { type, data } of events) {
    if (data?.details?.type === 'suite' || data?.skip) continue;
    if (type === 'test:pass') counts.passed++;
    if (type === 'test:fail') counts.failed++;
  }
  save(counts);
  yield '';
}

/** For @web/test-runner. */
export const browserCountReporter = {
  stop({ sessions }) {
    const tests = sessions.flatMap(({ testResults }) => (testResults ? testsIn(testResults) : []));
    const passed = tests.filter((test) => test.passed).length;
    save({ passed, failed: tests.length - passed });
  },
};

function testsIn({ tests, suites }) {
  return [...tests.filter((test) => !test.skipped), ...suites.flatMap(testsIn)];
}

function save(counts) {
  if (process.env.TEST_COUNTS) writeFileSync(process.env.TEST_COUNTS, JSON.stringify(counts));
}
