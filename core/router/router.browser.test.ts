import { expect } from 'chai';
import { boundary, flush, html, resource, signal, suspense, view } from 'sconce';
import {
  configureRouter,
  currentUrl,
  href,
  lazy,
  navigate,
  outlet,
  redirect,
  route,
} from 'sconce/router';
import { manualLoader, microtasks } from '../../test/support/async.js';
import { captureErrors, captureWarnings, show } from '../../test/support/dom.js';
import { inShadows, visibleText } from '../../test/support/elements.js';
import { go, takes } from '../../test/support/routing.js';
import { served } from '../../test/support/serving.js';

const users = [
  route('/', () => 'home', { title: 'Home' }),
  route(
    '/users/:id',
    ({ params, query }) => html`<h1>${params.id}${query.get('tab')}</h1><input>`,
    {
      title: ({ params }) => `User ${params.id}`,
    },
  ),
  route('/old/:id', ({ params }) => redirect(`/users/${params.id}`)),
];
const missing = route('*', ({ params }) => `missing ${params['*']}`);

describe('routes', () => {
  it('show the first match, with decoded parameters, the query and a title', () => {
    document.title = 'Own';
    const root = show(outlet([...users, missing]));
    const seen = ['/users/a%20%C3%A9%2Fb/?tab=%3C', '/', '/users', '/users/%E0%A4%A', '/old/7'].map(
      (to) => (go(to), `${root.textContent}|${document.title}`),
    );
    expect(seen).to.deep.equal([
      'a é/b<|User a é/b',
      'home|Home',
      'missing users|Own',
      'missing users/|Own',
      '7|User 7',
    ]);
    expect([location.pathname, currentUrl.get().pathname]).to.deep.equal(['/users/7', '/users/7']);
  });

  it("set the head's meta, nested ones on top, and give the page its own back", () => {
    document.head.insertAdjacentHTML('beforeend', '<meta name="description" content="Own">');
    const own = document.head.lastElementChild;
    const meta = () =>
      [...document.head.querySelectorAll('meta[name],meta[property],link[rel=canonical]')]
        .map((element) => element.outerHTML.replace(/ data-own-meta="[^"]*"/, ''))
        .sort();
    const image = signal('/a.png');
    const member = route('/:name', () => '', {
      meta: ({ params }) => ({
        description: params.name,
        'og:image': image.get(),
        canonical: undefined,
      }),
    });
    show(
      outlet([
        route('/team/*', () => outlet([member]), {
          meta: { description: 'Team', canonical: '/team', 'twitter:"card': 'x' },
        }),
        missing,
      ]),
    );
    const team = [
      '<link rel="canonical" href="/team">',
      '<meta name="twitter:&quot;card" content="x">',
    ];
    go('/team/ada');
    image.set('/b.png');
    flush();
    expect(meta()).to.have.members([
      ...team,
      '<meta name="description" content="ada">',
      '<meta property="og:image" content="/b.png">',
    ]);
    go('/team');
    expect(meta()).to.have.members([...team, '<meta name="description" content="Team">']);
    go('/');
    expect([...meta(), own.outerHTML]).to.deep.equal(
      Array(2).fill('<meta name="description" content="Own">'),
    );
    own.remove();
    expect(() => route('/', () => '', { meta: [{ name: 'description' }] })).to.throw('by name');
  });

  it('keep their DOM for other parameters, and share none with another route', () => {
    const field = () => html`<input>`;
    const root = show(
      outlet([route('/a/:id', ({ params }) => (params.id, field())), route('/b', field)]),
    );
    const fields = ['/a/1', '/a/2', '/b'].map((to) => (go(to), root.firstElementChild));
    expect([fields[0] === fields[1], fields[1] === fields[2]]).to.deep.equal([true, false]);
  });

  it("take a title from the page's own data, by an outlet of one route", async () => {
    const warnings = captureWarnings();
    const Page = view((id) => {
      const name = resource(async () => `Lamp ${id}`);
      return outlet([route('/', () => name, { title: () => name.get() })]);
    });
    const root = show(outlet([route('/lamps/:id', ({ params }) => Page(params.id))]));
    for (const id of [1, 2]) {
      go(`/lamps/${id}`);
      await microtasks();
      expect([document.title, root.textContent]).to.deep.equal([`Lamp ${id}`, `Lamp ${id}`]);
    }
    expect(warnings).to.deep.equal([]);
  });

  it('nest through shadow roots, with the parameters and the title of those around', () => {
    let layouts = 0;
    const inner = () =>
      outlet([
        route('/', () => 'index'),
        route('/members/:name', ({ params }) => `${params.team} ${params.name}`, {
          title: 'Member',
        }),
        route('/teams/:team/whole', () => 'whole'),
      ]);
    const root = show(
      outlet([
        route('/teams/:team/*', () => (layouts++, ['team ', inShadows(2, inner)]), {
          title: 'Team',
        }),
      ]),
    );
    const seen = ['/teams/red/members/ada', '/teams/red', '/teams/red/whole'].map(
      (to) => (go(to), `${visibleText(root)}|${document.title}`),
    );
    expect([...seen, layouts]).to.deep.equal([
      'team red ada|Member',
      'team index|Team',
      'team whole|Team',
      1,
    ]);
  });

  it('keep the old page while a lazy one loads, and let the last navigation win', async () => {
    const [slow, quick] = [manualLoader(), manualLoader()];
    const root = show(
      suspense(
        () =>
          outlet([
            ...users,
            route(
              '/slow',
              lazy(() => slow({})),
            ),
            route(
              '/quick',
              lazy(() => quick({})),
            ),
          ]),
        'wait',
      ),
    );
    expect(slow.loads).to.have.length(0);
    go('/slow');
    go('/quick');
    expect(visibleText(root)).to.equal('home');
    await quick.resolve({ default: () => 'quick' });
    await slow.resolve({ default: () => 'slow' });
    expect(visibleText(root)).to.equal('quick');
    go('/slow');
    expect([visibleText(root), slow.loads.length]).to.deep.equal(['slow', 1]);
  });

  it('send a failed lazy route to a boundary, which can try again', async () => {
    const code = manualLoader();
    let retry;
    const routes = [
      ...users,
      route(
        '/lazy',
        lazy(() => code({})),
      ),
    ];
    const root = show(
      boundary(
        () => outlet(routes),
        (error, again) => ((retry = again), error),
      ),
    );
    go('/lazy');
    await code.reject('offline');
    expect(root.textContent).to.equal('offline');
    retry();
    flush();
    await code.resolve({ default: () => 'here' });
    expect(root.textContent).to.equal('here');
  });

  it('stop a cycle of redirects, and refuse what is no route or no web address', async () => {
    const errors = captureErrors();
    show(outlet([route('/a', () => redirect('/b')), route('/b', () => redirect('/a'))]));
    go('/a');
    expect(errors[0].message).to.contain('redirects in a row');
    show(redirect(location.pathname));
    expect(errors[1].message).to.contain('redirects to itself');
    expect(() => route('users', String)).to.throw('a pattern such as');
    expect(() => route('/a/*/b', String)).to.throw('a pattern such as');
    expect(() => navigate(' javascript:alert(1)')).to.throw('only to http');
    await new Promise((resolve) => setTimeout(resolve));
  });

  it('hydrate, nested and lazy, with the nodes of the server', async () => {
    const warnings = captureWarnings();
    const admin = () => html`<nav></nav>${inShadows(1, () => outlet(users))}`;
    const page = admin();
    const app = () =>
      outlet([
        route(
          '/admin/*',
          lazy(async () => ({ default: () => page })),
        ),
      ]);
    go('/admin/users/1');
    const { root, lost } = await served(app, { url: '/admin/users/1' });
    await microtasks();
    go('/admin/users/2');
    expect([visibleText(root), lost(), warnings]).to.deep.equal(['2', [], []]);
  });
});

describe('links', () => {
  it('are followed without a page load, inside shadow roots too, and focus moves to the heading', () => {
    const root = show([inShadows(1, () => html`<a href="/users/2"><b>Go</b></a>`), outlet(users)]);
    expect(takes(root.firstElementChild.shadowRoot.querySelector('b'))).to.equal(true);
    expect([location.pathname, document.activeElement]).to.have.ordered.members([
      '/users/2',
      root.querySelector('h1'),
    ]);
    const field = root.querySelector('input');
    field.focus();
    go('?tab=a');
    expect([root.textContent, document.activeElement]).to.have.ordered.members(['2a', field]);
  });

  it('are left to the browser when they are not plain ones to a route', () => {
    const root =
      show(html`<a href="/users/1"></a><a href="/users/1" download></a><a href="/users/1" target="_blank"></a>
      <a href="/users/1" rel="external"></a><a href="//example.invalid/users/1"></a><a href="#part"></a><a href="#"></a>
      <a href="/file.pdf"></a><a href="mailto:a@example.invalid"></a><a href="http://["></a>${outlet(users)}`);
    const [plain, ...others] = root.querySelectorAll('a');
    const modified = [
      { ctrlKey: true },
      { metaKey: true },
      { shiftKey: true },
      { altKey: true },
      { button: 1 },
    ];
    const taken = [
      ...others.map((link) => takes(link)),
      ...modified.map((init) => takes(plain, init)),
    ];
    expect([taken.includes(true), location.pathname]).to.deep.equal([false, '/']);
  });

  it('are left to the browser when only a "not found" route has them, nested or not', () => {
    const notFound = route('*', () => 'lost', { status: 404 });
    const paths = ['/team/users/2', '/docs/', '/LICENSE', '/team/report', '/users/jane.doe'];
    go('/team');
    const root = show([
      paths.map((path) => html`<a href=${path}></a>`),
      outlet([...users, route('/team/*', () => outlet([...users, notFound])), notFound]),
    ]);
    const taken = [...root.querySelectorAll('a')].map((link) => takes(link));
    expect(taken).to.deep.equal([true, false, false, false, true]);
  });

  it("are left to the browser when a catch-all route would take a file's name, or a text fragment", () => {
    const paths = [
      '/a/report.pdf?v=2',
      '/login.html',
      '/users/1#:~:text=Ada',
      '/v1.2',
      '/feed.xml',
    ];
    const root = show([
      paths.map((path) => html`<a href=${path}></a>`),
      outlet([...users, route('/feed.xml', () => 'feed'), missing]),
    ]);
    const taken = [...root.querySelectorAll('a')].map((link) => takes(link));
    expect(taken).to.deep.equal([false, false, false, true, true]);
  });

  it('preload the code of a lazy route when pointed at or focused, if asked to', async () => {
    const [pointed, focused] = [manualLoader(), manualLoader()];
    const root = show([
      inShadows(1, () => html`<a href="/a">A</a><a href="/b/c">B</a><a href="/b" download>C</a>`),
      outlet([
        ...users,
        route(
          '/a',
          lazy(() => pointed({})),
        ),
        route(
          '/b/*',
          lazy(() => focused({})),
        ),
      ]),
    ]);
    const [first, second, download] = root.firstElementChild.shadowRoot.querySelectorAll('a');
    const send = (link, type) =>
      link.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
    const counts = () => [pointed.loads.length, focused.loads.length];
    send(first, 'pointerover');
    expect(counts()).to.deep.equal([0, 0]);
    configureRouter({ preload: 'hover' });
    [first, download, first].forEach((link) => send(link, 'pointermove'));
    expect(counts()).to.deep.equal([1, 0]);
    send(second, 'focusin');
    const errors = captureErrors();
    await focused.reject(new TypeError('Failed to fetch dynamically imported module'));
    takes(first);
    await pointed.resolve({ default: () => 'a' });
    expect([counts(), root.textContent, errors]).to.deep.equal([[1, 1], 'a', []]);
    expect(() => configureRouter({ preload: true })).to.throw("'hover' or false");
  });

  it('keep their base when a later call sets only how navigations work', () => {
    configureRouter({ base: '/shop' });
    configureRouter({ preload: 'hover', viewTransitions: true });
    expect(href('/cart')).to.equal('/shop/cart');
  });

  it('are left alone once the outlet has gone', () => {
    const isShown = signal(true);
    const root = show(html`<a href="/users/1"></a>${() => isShown.get() && outlet(users)}`);
    isShown.set(false);
    flush();
    expect(takes(root.firstElementChild)).to.equal(false);
  });

  it('work under a base path', () => {
    configureRouter({ base: '/shop/' });
    go('/');
    const root = show(
      html`<a href=${href('/old/3')}></a><a href="/shopping"></a>${outlet([...users, missing])}`,
    );
    expect([...root.querySelectorAll('a')].map((link) => takes(link))).to.deep.equal([true, false]);
    expect([location.pathname, currentUrl.get().pathname, root.textContent]).to.deep.equal([
      '/shop/users/3',
      '/users/3',
      '3',
    ]);
  });

  it('work in hash mode, where a plain fragment is no route', async () => {
    configureRouter({ hash: true });
    const root = show(
      html`<a href=${href('/users/1?tab=x')}></a><a href="/users/2"></a>${outlet(users)}`,
    );
    const seen = [...root.querySelectorAll('a')].map(
      (link) => (takes(link), location.pathname + location.hash + root.textContent),
    );
    expect(seen).to.deep.equal(['/#/users/1?tab=x1x', '/#/users/22']);
    for (const hash of ['#/users/3', '#part']) {
      const changed = new Promise((resolve) =>
        addEventListener('hashchange', resolve, { once: true }),
      );
      location.replace(hash);
      await changed;
    }
    expect(root.textContent).to.equal('3');
  });
});
