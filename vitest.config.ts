import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The deployment takes minutes. Begun last, it would run on with a core idle. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) =>
      moduleId.endsWith('/deployment.test.ts') ? 0 : 1;
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    sequence: { sequencer: LongestFirst },
    include: ['{cli,libs,services,test}/**/*.test.ts'],
    setupFiles: ['test/support/src/seed.ts'],
    // Generous: they only stop a hung test. Speed is measured by the benchmarks.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // One more than the two cores of the smallest machine, since many tests wait on servers.
    maxWorkers: 3,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
