export { EscNetworkView } from './view.ts';
