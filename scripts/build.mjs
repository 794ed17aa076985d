// `npm run build`. Plain JavaScript with no dependencies, because it runs before any are installed.
import { installIfStale } from './install.mjs';

installIfStale();
const { bundle } = await import('./bundle.mjs');
await bundle();
