// Every element, for dist/elements.min.js.
import './field/index.js';
import './switch/index.js';
import './combobox/index.js';
import './dialog/index.js';
import './tabs/index.js';
import './menu/index.js';
import './tooltip/index.js';
import './toast/index.js';
import './list/index.js';
import './relay/index.js';

export { FormControl } from 'sconce/forms';
