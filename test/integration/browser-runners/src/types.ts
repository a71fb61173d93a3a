import { html } from 'sconce';
import { fixture } from 'sconce/testing';
import { sconce } from 'sconce/testing/web-test-runner';
import type { TestRunnerConfig } from '@web/test-runner';

const view = () => html`<input />`;

(await fixture(view)).click();
(await fixture<HTMLInputElement>(view, { hydrate: true })).select();
export const input: HTMLInputElement = await fixture(view);
// @ts-expect-error -- by default, it is any HTML element
(await fixture(view)).select();
// @ts-expect-error -- markup is not a template
await fixture('<input>');

export const config: TestRunnerConfig = { plugins: [sconce()] };
