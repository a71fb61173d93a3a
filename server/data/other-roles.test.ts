import { column, model } from 'sconce/data';
import { describe, expect, it } from 'vitest';
import { hasPostgres } from '../../test/support/databases.js';
import { deploy, refusalOf, withNewDatabases } from '../../test/support/deploys.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const { text, integer } = column;
const sessions = () => ({ Session: model('sessions', { token: text() }) });

describe.runIf(hasPostgres)('other roles', { timeout: 60_000 }, () => {
  const database = withNewDatabases();
  const { psql } = database;
  const mayRead = async (role) =>
    (await psql(`select has_table_privilege('${role}', 'sessions', 'select')`)) === 't';

  it('closes a new table to the roles of a public API, and warns if it is opened to them', async () => {
    await psql(`create role anon; create role authenticated; create role service_role bypassrls;
      alter default privileges in schema public grant all on tables to anon, authenticated, service_role`);
    expect((await deploy(sessions, database.url)).warnings).toBe('');
    expect(await Promise.all(['anon', 'authenticated', 'service_role'].map(mayRead))).toEqual([
      false,
      false,
      true,
    ]);
    await psql('grant select on sessions to anon');
    expect((await deploy(sessions, database.url)).warnings).toContain(
      '(anon) have privileges on public.sessions',
    );
  });

  it.for(['reports', 'public'])(
    'warns of default privileges for %s, with a statement that closes them',
    async (grantee) => {
      const { name } = await database.createRole();
      const role = grantee === 'public' ? grantee : name;
      await psql(
        `alter default privileges grant select on tables to ${role}; alter default privileges grant usage on schemas to ${role}`,
      );
      const { warnings } = await deploy(sessions, database.url);
      expect(warnings).toMatch(new RegExp(`\\(${role}\\) have privileges on .*sessions`));
      expect(warnings).toContain('_sconce.receipts');
      await psql(/`(revoke .*?)`/.exec(warnings)[1]);
      expect(await mayRead(name)).toBe(false);
      expect((await deploy(sessions, database.url)).warnings).toBe('');
    },
  );

  it('does not warn of a grant that was made by hand, or of a table under row security', async () => {
    const { name } = await database.createRole();
    await deploy(sessions, database.url);
    await psql(`grant select on sessions to ${name}`);
    expect((await deploy(sessions, database.url)).warnings).toBe('');
    await psql(
      'grant select on sessions to public; alter table sessions enable row level security',
    );
    expect((await deploy(sessions, database.url)).warnings).toBe('');
  });

  describe('under row security', () => {
    const papers =
      (team = text()) =>
      () => ({
        Paper: model('papers', { team }, { access: 'public' }),
        Member: model('members', { team: text() }),
      });

    /** The app's role sees the papers for which `condition` holds. */
    async function start(condition, setUp = '') {
      const role = await database.createRole();
      const { Paper, Member } = await deploy(papers(), role.url);
      await psql(`insert into papers (team) values ('1'), ('02'); insert into members (team) values ('1'); ${setUp};
        alter table papers enable row level security, force row level security;
        create policy visible on papers using (${condition})`);
      return { Paper, Member, role };
    }

    it.for([
      ['another model', 'team in (select team from members)', '', 'delete from members'],
      [
        'a function',
        'is_member(team)',
        'create function is_member(text) returns boolean security definer language plpgsql as $$ begin return $1 in (select team from members); end $$',
        'delete from members',
      ],
      [
        "a table that is not Sconce's",
        'team in (table grants)',
        "create table grants as select '1' as team; grant select on grants to public",
        'delete from grants',
      ],
      ['a change of the policy', "team = '1'", '', 'alter policy visible on papers using (false)'],
    ])(
      'takes rows out of a watch when they are revoked through %s',
      async ([, condition, setUp, revoke]) => {
        const { Paper } = await start(condition, setUp);
        const page = await (await serveModule({ Paper })).connect();
        const [list, one] = [page.watch('Paper.list'), page.watch('Paper.fetch', 1)];
        await eventually(() => [list.value, one.value?.id]).toEqual([[{ id: 1, team: '1' }], 1]);
        await psql(revoke);
        await eventually(() => [list.value, one.value]).toEqual([[], undefined]);
      },
    );

    it('refuses a change of type whose hidden rows it cannot check', async () => {
      const { role } = await start("team = '1'");
      expect(await refusalOf(papers(integer()), role.url)).toContain(
        'row security hides rows of papers',
      );
      expect(await psql('select team from papers where id = 2')).toBe('02');
    });
  });
});
