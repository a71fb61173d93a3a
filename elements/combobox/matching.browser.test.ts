import { expect } from 'chai';
import { settled } from 'sconce';
import 'sconce/elements/combobox';
import { container } from '../../test/support/dom.js';
import { part } from '../../test/support/using.js';

/** Types `text` in a combobox that is in a shadow root, below the `lang`. */
async function typeIn(lang, labels, text) {
  const outer = Object.assign(container(), { lang });
  const box = document.createElement('sconce-combobox');
  box.append(...labels.map((label, index) => new Option(label, `#${index}`)));
  outer.attachShadow({ mode: 'open' }).append(box);
  box.focus();
  const input = part(box, 'control');
  input.value = text;
  input.dispatchEvent(new InputEvent('input', { inputType: 'insertText' }));
  await settled();
  const rows = [...box.shadowRoot.querySelectorAll('[role=option]')];
  return {
    box,
    input,
    offered: rows.map((row) => row.textContent),
    key: (key, options) => input.dispatchEvent(new KeyboardEvent('keydown', { key, ...options })),
    chosen: () => labels[box.value.slice(1) || -1],
  };
}

describe('text that is left in <sconce-combobox>', () => {
  // The language, the labels, the text, and the label that it names.
  const cases = [
    ['en', ['Peña', 'Pena'], 'Pena', 'Pena'],
    ['en', ['Pena', 'Peña'], 'Peña', 'Peña'],
    ['en', ['peña', 'Pena'], 'pena', 'Pena'],
    ['en', ['Pena', 'Peña'], 'PEN\u0303A', 'Peña'],
    ['en', ['Pena', 'Pen\u0303a'], 'Peña', 'Pen\u0303a'],
    ['en', ['Peña', 'Péna'], 'Pena'],
    ['en', ['Polish', 'polish'], 'polish', 'polish'],
    ['en', ['Polish', 'polish'], 'POLISH'],
    ['en', ['Springfield', 'Springfield'], 'Springfield'],
    ['en', ['Côte d’Ivoire'], "cote d'ivoire", 'Côte d’Ivoire'],
    ['en', ["O'Hare"], 'O’Hare', "O'Hare"],
    ['en', ['Hawaiʻi'], "Hawai'i", 'Hawaiʻi'],
    ['en', ['“Big” Sur'], '"big" sur', '“Big” Sur'],
    ['en', ['Guinea–Bissau'], 'guinea-bissau', 'Guinea–Bissau'],
    ['en', ['New\u00a0York'], ' new  york ', 'New\u00a0York'],
    ['en', ['Shef\u00adﬁeld'], 'sheffield', 'Shef\u00adﬁeld'],
    ['en', ['Ærø'], 'aero', 'Ærø'],
    ['en', ['Diyarbakır'], 'diyarbakir', 'Diyarbakır'],
    ['en', ['İzmir'], 'izmir', 'İzmir'],
    ['en', ['C', 'C++', 'C#'], 'c#', 'C#'],
    ['de', ['Gießen'], 'GIESSEN', 'Gießen'],
    ['de', ['Maße', 'Masse'], 'masse', 'Masse'],
    ['de', ['Zürich'], 'zurich', 'Zürich'],
    ['sv', ['Åre'], 'Are'],
    ['es', ['Peña'], 'Pena'],
    ['tr', ['Isparta', 'İsparta'], 'ısparta', 'Isparta'],
    ['tr_TR', ['Isparta', 'İsparta'], 'isparta', 'İsparta'],
    ['tr', ['Kır'], 'kir'],
    ['el', ['Βόλος'], 'ΒΟΛΟΣ', 'Βόλος'],
    ['el', ['Βόλος'], 'βολοσ', 'Βόλος'],
    ['ru', ['мой'], 'мои'],
    ['en', ['мой'], 'мои'],
    ['ru', ['Орёл'], 'орел', 'Орёл'],
    ['ja', ['かぎ'], 'かき'],
    ['ja', ['パン', 'バン'], 'ﾊﾟﾝ', 'パン'],
    ['ja', ['トウキョウ'], 'とうきょう', 'トウキョウ'],
    ['ja', ['びょういん'], 'びよういん'],
    ['ja', ['JR'], 'ｊｒ', 'JR'],
    ['ko', ['강'], '가'],
    ['ko', ['서울'], '서울'.normalize('NFD'), '서울'],
    ['hi', ['काल', 'कुल'], 'कल'],
    ['hi', ['काल', 'कुल'], 'कुल', 'कुल'],
    ['th', ['ป่า'], 'ปา'],
    ['th', ['ดี', 'ดู'], 'ดู', 'ดู'],
    ['ar', ['مِصْر'], 'مصر', 'مِصْر'],
    ['ar', ['أسوان'], 'اسوان', 'أسوان'],
    ['he', ['שָׁלוֹם'], 'שלום', 'שָׁלוֹם'],
    ['not a tag!', ['Zürich'], 'zurich', 'Zürich'],
  ];
  for (const [lang, labels, text, expected] of cases) {
    it(`in ${lang}, "${text}" of ${labels.join(', ')} is ${expected ?? 'none'}`, async () => {
      const { input, chosen } = await typeIn(lang, labels, text);
      input.dispatchEvent(new Event('blur'));
      expect(chosen()).to.equal(expected);
    });
  }
});

describe('the filter of <sconce-combobox>', () => {
  const cases = [
    ['ja', ['かき', 'かぎ', 'ガス'], 'か', ['かき', 'かぎ']],
    ['ko', ['부산', '사천'], '사', ['사천']],
    ['ko', ['서울', '부산'], '서우', ['서울']],
    ['hi', ['कमल', 'कोमल'], 'को', ['कोमल']],
    ['ru', ['Йошкар-Ола', 'Иркутск'], 'й', ['Йошкар-Ола']],
    ['el', ['Θεσσαλονίκη'], 'ΘΕΣ', ['Θεσσαλονίκη']],
    ['sv', ['Åre', 'Arboga'], 'ar', ['Arboga']],
    ['pl', ['Łódź'], 'lodz', ['Łódź']],
  ];
  for (const [lang, labels, text, expected] of cases) {
    it(`in ${lang}, offers ${expected.join(', ')} for "${text}"`, async () => {
      expect((await typeIn(lang, labels, text)).offered).to.deep.equal(expected);
    });
  }

  it('does not take at Enter what only another language would match', async () => {
    const { offered, key, chosen } = await typeIn('sv', ['Åre'], 'are');
    key('Enter');
    expect([offered, chosen()]).to.deep.equal([['Åre'], undefined]);
  });

  it('leaves the keys of a composition to the input method', async () => {
    const { key, chosen } = await typeIn('ja', ['とうきょう'], 'とう');
    key('Enter', { isComposing: true });
    key('Enter', { keyCode: 229 });
    expect(chosen()).to.equal(undefined);
    key('Enter');
    expect(chosen()).to.equal('とうきょう');
  });
});
