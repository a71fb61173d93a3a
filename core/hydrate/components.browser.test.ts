import { runHydrated } from '../../test/support/hydrated-run.js';

await runHydrated(async () => {
  await import('../component/async-set-up.browser.test.js');
  await import('../component/controller.browser.test.js');
  await import('../component/events.browser.test.js');
  await import('../component/has-slot.browser.test.js');
  await import('../component/late-order.browser.test.js');
  await import('../component/lifetime.browser.test.js');
  await import('../component/light-dom.browser.test.js');
  await import('../component/native-names.browser.test.js');
  await import('../component/prop.browser.test.js');
  await import('../component/setters.browser.test.js');
  await import('../component/styles.browser.test.js');
  await import('../component/update-order.browser.test.js');
  await import('../component/context/context.browser.test.js');
});
