import { html } from 'sconce';

export default () => html`The app`;
