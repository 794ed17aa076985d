import fc from 'fast-check';
import { HttpError } from '@breakwater/tls';
import { expect, test } from 'vitest';
import { parseJsonBody } from './json-body.ts';

const depthOf = (value: unknown): number =>
  typeof value === 'object' && value ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;

test('nesting is measured exactly, whatever the strings hold', () => {
  const text = fc.string({ unit: fc.constantFrom(...'[]{}"\\é📡') });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 5 },
      text,
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(text, tie('value'), { maxKeys: 3 }),
    ),
  }));
  fc.assert(
    fc.property(value, (inner) => {
      const body = Buffer.from(JSON.stringify([inner]));

      expect(parseJsonBody(body, depthOf([inner]))).toEqual([inner]);
      expect(() => parseJsonBody(body, depthOf(inner))).toThrow('nests deeper');
    }),
  );
});

test('a body with one byte changed is parsed or answered with 400', () => {
  fc.assert(
    fc.property(fc.json(), fc.nat(), fc.nat(255), (json, position, byte) => {
      const body = Buffer.from(json);
      body[position % body.length] = byte;
      let outcome;
      try {
        outcome = parseJsonBody(body, 32);
      } catch (error) {
        return error instanceof HttpError && error.status === 400;
      }
      return outcome !== undefined;
    }),
  );
});
