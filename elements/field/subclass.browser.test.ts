import { define } from 'sconce';
import { SconceField } from 'sconce/elements/field';
import { uniqueTag } from '../../test/support/dom.js';
import { becomes, page, part } from '../../test/support/using.js';

it('a subclass of <sconce-field> whose connected() does not call super still follows its host', async () => {
  const tag = uniqueTag();
  define(
    tag,
    class extends SconceField {
      connected() {}
    },
  );
  const field = await page(`<${tag}></${tag}>`);
  for (const [hint, multiline] of [
    ['send', true],
    ['next', false],
  ]) {
    field.multiline = multiline;
    await becomes(() => part(field, 'control').localName, multiline ? 'textarea' : 'input');
    field.setAttribute('enterkeyhint', hint);
    await becomes(() => part(field, 'control').getAttribute('enterkeyhint'), hint);
  }
});
