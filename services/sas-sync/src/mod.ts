export { startSasSync } from './service.ts';
