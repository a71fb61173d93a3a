// Runs in a sample's frame, before the sample.
import type { PageMessage } from '../src/samples/sample.js';
import { forwardOutput } from './forward-output.js';
import { holdFocusBack } from './hold-focus-back.js';
import { provideStorage } from './memory-storage.js';
import { send } from './send.js';
import { simulateNavigation } from './simulate-navigation.js';

forwardOutput();
holdFocusBack();
provideStorage();
simulateNavigation();

addEventListener('message', ({ source, data }: MessageEvent<PageMessage>) => {
  if (source !== parent) return;
  if (data.type === 'scheme') document.documentElement.style.colorScheme = data.scheme;
  else if (data.type === 'back') history.back();
});

addEventListener('load', () => {
  const { body, documentElement } = document;
  const sendHeight = (): void => {
    // A sample that only logs needs no room.
    const isEmpty = body.innerText.trim() === '' && !body.querySelector(':not(script, style)');
    const { height } = documentElement.getBoundingClientRect();
    send({ type: 'height', height: isEmpty ? 0 : Math.ceil(height) });
  };
  // A browser runs no observer in a frame that is out of sight, as one without height is.
  sendHeight();
  new ResizeObserver(sendHeight).observe(documentElement);
  new MutationObserver(sendHeight).observe(body, {
    childList: true,
    characterData: true,
    subtree: true,
  });
  send({ type: 'loaded' });
});
