import { manual } from './build/manual-plugin.mjs';

export default { base: process.env.SITE_BASE ?? '/', plugins: [manual()] };
