export { demonstrationRadios } from './radios.ts';
export type { DemonstrationRadio } from './radios.ts';
export { DEMONSTRATION_DPA_ID, isSyntheticData, writeDemonstrationScene } from './scene.ts';
