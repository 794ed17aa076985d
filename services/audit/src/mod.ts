export { startAudit } from './service.ts';
