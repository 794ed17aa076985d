export { startGrant } from './service.ts';
