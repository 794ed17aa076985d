import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{cli,libs,services,test}/**/*.test.ts'],
    setupFiles: ['test/support/src/seed.ts'],
    // Generous: they only stop a hung test. Speed is measured by the benchmarks.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
