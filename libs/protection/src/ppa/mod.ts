export { clipToCounties, deviceContour, uniteContours } from './contour.ts';
export { countCoveredSamples } from './radials.ts';
export type { PpaDevice } from './radials.ts';
