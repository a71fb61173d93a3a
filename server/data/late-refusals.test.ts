import { column, model, query } from 'sconce/data';
import { expect, it, onTestFinished } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const Pass = model('passes', { name: column.text() });
const auth = async () => (await Pass.list())[0];
const secret = query({ access: ({ user }) => user, run: () => 'Secret' });
const me = query({ access: 'public', run: (_input, { user }) => user?.name ?? 'nobody' });

onBothDatabases(() => {
  it('tells a page that its user is gone before it refuses its other watches', async () => {
    const { id } = await Pass.create({ name: 'first' });
    const page = await (await serveModule({ secret, me }, { auth })).connect();
    const [guarded, user] = [page.watch('secret'), page.watch('me')];
    await page.sync();
    const states = [];
    page.socket.on('message', () => states.push(`${user.value} ${guarded.error?.code}`));
    await Pass.delete(id);
    await eventually(() => states.at(-1)).toBe('nobody forbidden');
    expect(states).not.toContain('first forbidden');
  });

  it('does not keep a refusal for as long as another watch hangs', async () => {
    const stuck = query({
      access: 'public',
      run: () => new Promise((resolve) => (finish = resolve)),
    });
    let finish;
    const limits = { queryTime: 600_000 };
    const page = await (await serveModule({ secret, stuck }, { auth, limits })).connect();
    onTestFinished(() => finish());
    page.watch('stuck');
    const guarded = page.watch('secret');
    await eventually(() => guarded.error?.code).toBe('forbidden');
  });
});
