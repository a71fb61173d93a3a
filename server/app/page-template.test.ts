import { parse } from 'parse5';
import { html } from 'sconce';
import { outlet, route } from 'sconce/router';
import { createApp } from 'sconce/server';
import { describe, expect, it } from 'vitest';
import { indexPages } from '../../test/fixtures/index-pages.js';

const view = () =>
  outlet([route('/', () => html`<h1>Home</h1>`, { title: 'Route', meta: { description: 'New' } })]);

async function render(template: string) {
  const app = createApp({ view, template, contentSecurityPolicy: (nonce) => nonce });
  const response = await app.fetch(new Request('http://localhost/'));
  const nonce = response.headers.get('content-security-policy');
  return (await response.text()).replaceAll(nonce, 'FRESH');
}

const nodesIn = (parent) =>
  ((parent.content ?? parent).childNodes ?? []).flatMap((node) => [node, ...nodesIn(node)]);

describe('a template', () => {
  it.each([
    ...Object.entries(indexPages),
    ['a comment before its doctype, and no head', ['<!-- a --><!doctype html><!--app-->', 'body']],
    ['the comment before its doctype', ['<!--app--><!doctype html><html lang=en>', 'body']],
    ['only the end tag of its head', ['<!doctype html></head><div><!--app--></div>', 'div']],
    ['the comment in its head', ['<!doctype html><head><!--app--></head>', 'body']],
    ['the comment in its title', ['<!doctype html><title><!--app--></title><!--app-->', 'body']],
    ['a title in SVG', ['<!doctype html><svg><title>A</title></svg><b><!--app--></b>', 'b']],
  ])('with %s gets the app and its markers in one parent', async (_name, [template, parent]) => {
    const page = parse(await render(template));
    const nodes = nodesIn(page);
    const { parentNode } = nodes.find((node) => node.tagName === 'h1');
    const markers = parentNode.childNodes
      .map((node) => node.data ?? node.tagName)
      .filter((name) => /^(\[\d*|]|h1)$/.test(name));
    const head = nodes.find((node) => node.tagName === 'head').childNodes;
    expect({
      mode: page.mode,
      parent: parentNode.tagName,
      markers: markers.join(''),
      titles: head
        .filter((node) => node.tagName === 'title')
        .map((node) => node.childNodes[0].value),
      descriptions: head.filter((node) =>
        node.attrs?.some(({ value }) => /^description$/i.test(value)),
      ).length,
    }).toEqual({
      mode: 'no-quirks',
      parent,
      markers: expect.stringMatching(/^(\[\[h1]]|\[\[\[h1]]])$/),
      titles: ['Route'],
      descriptions: 1,
    });
  });

  it("keeps the attributes of its title, and the app's place in a paragraph that it closes", async () => {
    const text = await render('<TITLE lang=fr>Own</TITLE><p>A <!--app--></p>');
    expect(text).toContain('<title data-own-title="Own" lang=fr>Route</title>');
    expect(text).toContain('<p>A <!--[-->');
  });

  it('gets the nonce wherever a browser may ask for it, and in the place of a placeholder', async () => {
    const text = await render(
      '<meta property=csp-nonce nonce=MARK><script nonce="MARK"></script><script nonce="mine"></script>' +
        '<noscript><STYLE></STYLE></noscript><template><style></style></template><!--app-->' +
        '<script nonce>"<style>"</script>',
    );
    expect(
      [...text.matchAll(/<(\w+)[^<>]* nonce="(\w+)"/g)].map((match) => match.slice(1)),
    ).toEqual([
      ['meta', 'FRESH'],
      ['script', 'FRESH'],
      ['script', 'mine'],
      ['STYLE', 'FRESH'],
      ['style', 'FRESH'],
      // The script that records early clicks.
      ['script', 'FRESH'],
      ['script', 'FRESH'],
    ]);
    expect(text).not.toContain('MARK');
  });
});
