export { SconceTab } from './tab.js';
export { SconceTabPanel } from './tab-panel.js';
export { SconceTabs } from './tabs.js';
