// Fails when docs/requirements.md names a file or a test that does not exist, lists a requirement
// twice, or differs from the standards in ../shared. An argument names another checkout to check.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// An import would first scan all of the compiler for its exports, which is slow.
const ts = createRequire(import.meta.url)('typescript');

const PAGE = 'docs/requirements.md';
const STANDARDS = ['winnf-ts-0112-requirements.txt', 'winnf-ts-1001-release-2-requirements.txt'];
const ID = /(?:REL2-)?R\d-[A-Z]{3}-\d+/g;
/** A standard defines an id at the start of a line. Elsewhere it only refers to one. */
const DEFINITION = new RegExp(`^[-#* ]*(${ID.source})`, 'gm');

const root = process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url));

/** For `test.each(cases)`, that is `['test', 'each']`. */
function namesIn(callee) {
  if (ts.isIdentifier(callee)) return [callee.text];
  if (ts.isPropertyAccessExpression(callee))
    return [...namesIn(callee.expression), callee.name.text];
  if (ts.isTaggedTemplateExpression(callee)) return namesIn(callee.tag);
  return ts.isCallExpression(callee) ? namesIn(callee.expression) : [];
}

/** Each test that runs: its title as written, alone and after its suites, as in `suite > title`. */
function readTitles(path) {
  const titles = new Set();
  function visit(node, suites) {
    const [title, body] = ts.isCallExpression(node) ? node.arguments : [];
    const [kind, ...modifiers] =
      body && ts.isStringLiteralLike(title) ? namesIn(node.expression) : [];
    if (['skip', 'todo', 'fails'].some((modifier) => modifiers.includes(modifier))) return;
    if (kind === 'test' || kind === 'it') {
      for (let first = 0; first <= suites.length; first++)
        titles.add([...suites.slice(first), title.text].join(' > '));
      return;
    }
    const inner = kind?.startsWith('describe') ? [...suites, title.text] : suites;
    ts.forEachChild(node, (child) => visit(child, inner));
  }
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest), []);
  return titles;
}

const titlesByFile = new Map();
function hasTest(file, title) {
  if (!titlesByFile.has(file)) titlesByFile.set(file, readTitles(join(root, file)));
  return titlesByFile.get(file).has(title);
}

/** A "Code" or "Test" line holds files in backticks, each test file followed by “titles”. */
function* faultsInReferences(kind, text) {
  const [before, ...parts] = text.split(/`([^`]*)`/);
  if (parts.length === 0 || before.trim()) yield `"${kind}:" must be followed by a file`;
  for (let index = 0; index < parts.length; index += 2) {
    const [file, after] = parts.slice(index);
    const titles = [...after.matchAll(/“(.*?)”/g)].map(([, title]) => title);
    if (!existsSync(join(root, file))) yield `there is no file ${file}`;
    else if (kind === 'Code') continue;
    else if (!file.endsWith('.test.ts')) yield `${file} is not a test file`;
    else if (titles.length === 0) yield `no “title” follows ${file}`;
    else
      for (const title of titles) if (!hasTest(file, title)) yield `${file} has no test “${title}”`;
  }
}

const faults = [];
const lineOfId = new Map();
const lines = readFileSync(join(root, PAGE), 'utf8').split(/\r?\n/);
for (const [index, line] of lines.entries()) {
  const here = `${PAGE}:${index + 1}`;
  for (const id of /^- \*\*(.*?)\*\*/.exec(line)?.[1].match(ID) ?? []) {
    if (lineOfId.has(id)) faults.push(`${here}: ${id} is also listed on line ${lineOfId.get(id)}`);
    else lineOfId.set(id, index + 1);
  }
  const [, kind, text] = /^ +- (Code|Test):(.*)/.exec(line) ?? [];
  if (kind) for (const fault of faultsInReferences(kind, text)) faults.push(`${here}: ${fault}`);
  else if (/^ +- |“/.test(line))
    faults.push(`${here}: references belong on a line that begins "  - Code:" or "  - Test:"`);
}

const shared = join(root, '..', 'shared');
if (existsSync(shared) || process.env.REQUIRE_SHARED) {
  const text = STANDARDS.map((name) => readFileSync(join(shared, 'specs', name), 'utf8')).join(
    '\n',
  );
  const defined = new Set([...text.matchAll(DEFINITION)].map(([, id]) => id));
  for (const id of defined) if (!lineOfId.has(id)) faults.push(`${PAGE}: ${id} is not listed`);
  for (const [id, line] of lineOfId)
    if (!defined.has(id)) faults.push(`${PAGE}:${line}: neither standard defines ${id}`);
} else {
  console.error('SKIPPED (needs ../shared): that every requirement of the standards is listed');
}

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
else console.log(`${PAGE} lists ${lineOfId.size} requirements, and all that it names exists.`);
