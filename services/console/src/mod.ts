export { startConsole } from './service.ts';
