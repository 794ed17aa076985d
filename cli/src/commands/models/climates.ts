/** In the order of ITM's codes, from 1. */
export const CLIMATES = [
  'equatorial',
  'continental-subtropical',
  'maritime-subtropical',
  'desert',
  'continental-temperate',
  'maritime-temperate-over-land',
  'maritime-temperate-over-sea',
];

export function climateName(code: number): string {
  return CLIMATES[code - 1]?.replaceAll('-', ' ') ?? 'unknown';
}
