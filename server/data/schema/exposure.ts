import type { Session } from '../database/driver.js';
import { API_ROLES } from './catalog.js';
import { quoteName } from './table-spec.js';

// A grant that someone made by hand to one role is meant. These reach a table without anyone naming it.
const OPEN_TABLES = `
select format('%I.%I', nspname, relname) as name, array_agg(distinct coalesce(rolname, 'public')) as roles
from pg_class class join pg_namespace space on space.oid = relnamespace
cross join aclexplode(relacl) granted left join pg_roles on pg_roles.oid = grantee
where (nspname = current_schema() and relname = any($1) or nspname = '_sconce')
  and relkind = 'r' and not relrowsecurity and grantee <> relowner
  and has_schema_privilege(coalesce(rolname, 'public'), space.oid, 'usage')
  and (grantee = 0 or rolname <> current_user and not (rolsuper or rolbypassrls) and (
    rolname in ${API_ROLES} or grantee in (select (aclexplode(defaclacl)).grantee from pg_default_acl)
  ))
group by 1 order by 1`;

/** A warning, if other roles can use these tables past the models' `access`. */
export async function findExposure(session: Session, tables: readonly string[]): Promise<string[]> {
  const { rows } = await session.query(OPEN_TABLES, [tables]);
  if (rows.length === 0) {
    return [];
  }
  const names = rows.map(({ name }) => name).join(', ');
  const roles = [...new Set(rows.flatMap((row) => row.roles as string[]))].sort();
  const grantees = roles.map((role) => (role === 'public' ? role : quoteName(role))).join(', ');
  return [
    `Other roles of the database (${roles.join(', ')}) have privileges on ${names}, and the models' \`access\` does not apply to them.\n` +
      `To remove those privileges, run \`revoke all on ${names} from ${grantees}\`. If they are intended, enable row security on each table, with a policy for those roles.`,
  ];
}
