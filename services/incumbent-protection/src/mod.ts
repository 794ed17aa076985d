export { startIncumbentProtection } from './service.ts';
