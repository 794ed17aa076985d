export { cbsdIdOf } from './cbsd-id.ts';
export { startRegistration } from './service.ts';
