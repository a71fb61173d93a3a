import { define } from 'sconce';
import { SconceTabPanel } from './tab-panel.js';
import { SconceTab } from './tab.js';
import { SconceTabs } from './tabs.js';

export { SconceTab, SconceTabPanel, SconceTabs };

define('sconce-tab', SconceTab);
define('sconce-tab-panel', SconceTabPanel);
// Last, so that the children of those in the page have their props by then.
define('sconce-tabs', SconceTabs);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-tabs': SconceTabs;
    'sconce-tab': SconceTab;
    'sconce-tab-panel': SconceTabPanel;
  }
}
