import { descriptionOf } from './comments.mjs';
import { fieldList } from './fields.mjs';
import { code } from './markdown.mjs';
import { callableOf } from './members.mjs';
import { optionsOf } from './signatures.mjs';

const keyOf = ({ member }) => `${member.name} ${descriptionOf(member)}`;

/** The options that most members of a namespace take, such as those of `column`. They are listed once. */
export function commonOptions(page, namespace, members) {
  const all = members.flatMap(
    (member) => optionsOf(callableOf(member, {})?.signatures ?? [], {}).fields,
  );
  const isCommon = (key) => all.filter((field) => keyOf(field) === key).length > members.length / 2;
  const keys = [...new Set(all.map(keyOf))].filter(isCommon);
  const common = keys.map((key) => all.find((field) => keyOf(field) === key));
  return {
    // Without a member's scope, a type keeps its general name.
    list: fieldList(
      page,
      common.map(({ member }) => ({ member, scope: {} })),
      { isOptions: true },
    ),
    has: (field) => keys.includes(keyOf(field)),
    noteFor(fields) {
      const names = fields.filter(this.has).map(({ member }) => code(member.name));
      return `${names.join(', ')}: see the ${page.linkTo(namespace, 'common options')}.`;
    },
  };
}
