// The check of docs/requirements.md, on a made-up checkout with made-up standards beside it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { repositoryRoot, scratchFolder } from '@breakwater/test-support';
import { expect, test } from 'vitest';

const TESTS = `
test("it's plain", () => {});
describe.each([1])('suite %i', () => {
  test.each([['a case', 1]] as const)(
    '%s gives %d',
    () => {},
  );
});
// test('in a comment', () => {});
test.skip('skipped', () => {});
describe.skip('off', () => test('in a skipped suite', () => {}));
`;
const GOOD_PAGE = `
- **R0-AAA-01** Unlike R0-AAA-02. Implemented.
  - Code: \`rule.ts\`
  - Test: \`rule.test.ts\` “it's plain”, “%s gives %d”; \`rule.test.ts\` “suite %i > %s gives %d”
- **R0-AAA-02, REL2-R3-AAA-01** Radios.
`;
const STANDARDS = {
  'shared/specs/winnf-ts-0112-requirements.txt': 'R0-AAA-01: See R9-AAA-09.\n#### **R0-AAA-02:**',
  'shared/specs/winnf-ts-1001-release-2-requirements.txt': '- REL2-R3-AAA-01 Text',
};

function check(page: string, standards = {}, REQUIRE_SHARED = '') {
  const dir = scratchFolder();
  const files = {
    'checkout/docs/requirements.md': page,
    'checkout/rule.ts': '',
    'checkout/rule.test.ts': TESTS,
    ...standards,
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  const script = join(repositoryRoot, 'scripts', 'check-requirements.mjs');
  const env = { ...process.env, REQUIRE_SHARED };
  return spawnSync(process.execPath, [script, join(dir, 'checkout')], { env, encoding: 'utf8' });
}

test('a true page passes', () => {
  expect(check(GOOD_PAGE, STANDARDS)).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('3 requirements'),
  });
});

test('each false or unreadable claim fails, by its line', () => {
  const cases = [
    ['  - Code: `rule.ts`, `gone.ts`', 'there is no file gone.ts'],
    ['  - Test: `gone.test.ts` “any”', 'there is no file gone.test.ts'],
    ...["it's", 'a case', 'suite %i', 'in a comment', 'skipped', 'in a skipped suite'].map(
      (title) => [`  - Test: \`rule.test.ts\` “${title}”`, `rule.test.ts has no test “${title}”`],
    ),
    ['  - Test: `rule.test.ts` "straight quotes"', 'no “title” follows rule.test.ts'],
    ['  - Test: `rule.ts` “any”', 'rule.ts is not a test file'],
    ['  - Test: “no file”', 'must be followed by a file'],
    ['  - Tests: `gone.test.ts`', 'references belong on a line'],
    ['- **R0-AAA-01** Again.', 'R0-AAA-01 is also listed on line 2'],
  ];
  const { status, stderr } = check(GOOD_PAGE + cases.map(([line]) => line).join('\n'), STANDARDS);

  expect(status).toBe(1);
  expect(stderr.trim().split('\n')).toEqual(
    cases.map(([, fault], index) => expect.stringMatching(`md:${6 + index}: .*${fault}`)),
  );
});

test('the ids must be those of the standards, where these are present or required', () => {
  const page = GOOD_PAGE.replace('R0-AAA-02, REL2-R3-AAA-01', 'R9-AAA-09');
  const { status, stderr } = check(page, STANDARDS);
  expect([status, ...stderr.trim().split('\n')]).toEqual([
    1,
    'docs/requirements.md: R0-AAA-02 is not listed',
    'docs/requirements.md: REL2-R3-AAA-01 is not listed',
    'docs/requirements.md:5: neither standard defines R9-AAA-09',
  ]);

  expect(check(page)).toMatchObject({ status: 0, stderr: expect.stringContaining('SKIPPED') });
  expect(check(page, {}, '1')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('winnf-ts-0112-requirements.txt'),
  });
});
