export { startEscIngest } from './service.ts';
