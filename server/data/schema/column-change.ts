import { isDeepStrictEqual } from 'node:util';
import { counted } from '../counted.js';
import type { FoundColumn } from './catalog.js';
import { planReference } from './plan-reference.js';
import type { Plan } from './plan.js';
import { type ColumnSpec, quoteName, quoteText } from './table-spec.js';

function defaultSql({ default: value }: ColumnSpec): string | undefined {
  return value === 'now' ? 'now()' : value && quoteText(value.text);
}

/** The steps for one column, from what is in the database (if anything) to what is wanted. */
export class ColumnChange {
  #plan: Plan;
  #table: string;
  /** The table's name while the plan is being made. Undefined if it is new. */
  #source: string | undefined;
  #wanted: ColumnSpec;
  #found: FoundColumn | undefined;

  constructor(plan: Plan, table: string, wanted: ColumnSpec, found: FoundColumn | undefined) {
    this.#plan = plan;
    this.#table = table;
    this.#source = plan.oldNames.get(table);
    this.#wanted = wanted;
    this.#found = found;
  }

  async make(): Promise<void> {
    const [wanted, found] = [this.#wanted, this.#found];
    const name = quoteName(wanted.name);
    if (found === undefined) {
      await this.#add();
    } else {
      if (found.name !== wanted.name) {
        this.#alter(`rename column ${quoteName(found.name)} to ${name}`);
      }
      if (found.type !== wanted.type && !(await this.#convert())) {
        return;
      }
      if (found.type !== wanted.type || this.#hasOtherDefault(found)) {
        const value = defaultSql(wanted);
        this.#alter(`alter column ${name} ${value ? `set default ${value}` : 'drop default'}`);
      }
      if (found.optional && !wanted.optional) {
        await this.#require();
      } else if (wanted.optional && !found.optional) {
        this.#alter(`alter column ${name} drop not null`);
      }
    }
    await this.#restrict();
    await this.#index();
    await planReference(this.#plan, this.#table, wanted, found, this.value);
  }

  /** The name that the column has now, if it is there. */
  get oldName(): string | undefined {
    return this.#found?.name;
  }

  /** What the rows that are there will hold, as SQL on the table as it is now. */
  get value(): string {
    const { type } = this.#wanted;
    return this.#found === undefined
      ? `(${this.#filling ?? 'null'})::${type}`
      : `stored.${quoteName(this.#found.name)}::text::${type}`;
  }

  #hasOtherDefault(found: FoundColumn): boolean {
    const wanted = this.#wanted.default;
    if (!this.#plan.found(this.#source)!.isRecorded) {
      return found.hasDefault || wanted !== undefined;
    }
    return !isDeepStrictEqual(found.default, wanted) || (wanted !== undefined && !found.hasDefault);
  }

  #alter(action: string): void {
    this.#plan.changes.push(`alter table ${quoteName(this.#table)} ${action}`);
  }

  #refuse(problem: string, wayForward: string): void {
    this.#plan.refusals.push(`${this.#table}.${this.#wanted.name} ${problem}.\n${wayForward}.`);
  }

  async #count(condition?: string, tally?: string): Promise<number> {
    return this.#source === undefined ? 0 : this.#plan.count(this.#source, condition, tally);
  }

  get #filling(): string | undefined {
    const text = this.#wanted.fill?.();
    return typeof text === 'string' ? quoteText(text) : defaultSql(this.#wanted);
  }

  /** The rows that are there all get one value, which must not be meant as each one's own token. */
  async #checkFilling(): Promise<void> {
    const { name, fill, type } = this.#wanted;
    if (!fill || type.startsWith('timestamp') || fill() === fill()) {
      return;
    }
    this.#plan.requireAllRows(
      this.#source,
      `${this.#table}.${name} gets a default that differs each time`,
    );
    if ((await this.#count()) > 1) {
      this.#refuse(
        'has a default that differs each time, which the rows that are there cannot share',
        'Add it as `optional` without a default, give each row its value, and then add the default',
      );
    }
  }

  async #add(): Promise<void> {
    const { name, type, optional, fill } = this.#wanted;
    const filling = this.#filling;
    await this.#checkFilling();
    const rows = optional || filling ? 0 : await this.#count();
    if (rows > 0) {
      this.#refuse(
        `is new and required, and ${counted(rows, 'row')} would have no value for it`,
        'Give it a `default`, or make it `optional`',
      );
    }
    this.#alter(
      `add column ${quoteName(name)} ${type}${filling ? ` default ${filling}` : ''}${optional ? '' : ' not null'}`,
    );
    if (fill !== undefined) {
      this.#alter(`alter column ${quoteName(name)} drop default`);
    }
  }

  /** A new type is safe if every value would come back from it as it is now. */
  async #convert(): Promise<boolean> {
    const { name, type } = this.#wanted;
    const found = this.#found!;
    this.#plan.requireAllRows(this.#source, `${this.#table}.${name} gets another type`);
    if (!(await this.#plan.isConvertible(this.#source!, found.name, found.type, type))) {
      this.#refuse(
        `is ${found.type} in the database, and not all of its values can become ${type} unchanged`,
        'Correct those values, or add a column under a new name and copy what you need into it',
      );
      return false;
    }
    this.#alter(`alter column ${quoteName(name)} drop default`);
    this.#alter(
      `alter column ${quoteName(name)} type ${type} using ${quoteName(name)}::text::${type}`,
    );
    return true;
  }

  async #require(): Promise<void> {
    const name = quoteName(this.#wanted.name);
    const empty = await this.#count(`${quoteName(this.#found!.name)} is null`);
    const filling = this.#filling;
    if (empty > 0 && filling && empty === (await this.#count())) {
      this.#plan.requireAllRows(
        this.#source,
        `${this.#table}.${this.#wanted.name} is now required`,
      );
      await this.#checkFilling();
      // It has no values at all, so it is as good as new. An update would queue triggers.
      this.#alter(`alter column ${name} type ${this.#wanted.type} using ${filling}`);
    } else if (empty > 0) {
      this.#refuse(
        `is now required, but is null in ${counted(empty, 'row')}`,
        'Give those rows a value first, or keep it `optional`',
      );
    }
    this.#alter(`alter column ${name} set not null`);
  }

  async #index(): Promise<void> {
    const { name, index } = this.#wanted;
    if (this.#found?.index === index) {
      return;
    }
    if (this.#found?.indexName !== undefined) {
      this.#plan.removals.push(`drop index ${quoteName(this.#found.indexName)}`);
    }
    const { value } = this;
    const repeats =
      index === 'unique'
        ? await this.#count('true', `count(${value}) - count(distinct ${value})`)
        : 0;
    if (repeats > 0) {
      this.#refuse(
        `is now unique, but would repeat a value in ${counted(repeats, 'row')}`,
        'Make the values differ first',
      );
    }
    if (index !== undefined) {
      this.#plan.changes.push(
        `create ${index === 'unique' ? 'unique ' : ''}index ${this.#plan.freeName(this.#table, name)} ` +
          `on ${quoteName(this.#table)} (${quoteName(name)})`,
      );
    }
  }

  /** The check that keeps a `oneOf` column to its values. */
  async #restrict(): Promise<void> {
    const { name, oneOf } = this.#wanted;
    const { checkName, oneOf: old } = this.#found ?? {};
    if (checkName ? old && isDeepStrictEqual(new Set(old), new Set(oneOf)) : !oneOf) {
      return;
    }
    if (checkName !== undefined) {
      this.#plan.removals.push(
        `alter table ${quoteName(this.#source!)} drop constraint ${quoteName(checkName)}`,
      );
    }
    if (oneOf === undefined) {
      return;
    }
    const list = `(${oneOf.map(quoteText).join(', ')})`;
    const others = await this.#count(`${this.value} not in ${list}`);
    if (others > 0) {
      this.#refuse(
        `may now be only ${oneOf.join(', ')}, but has another value in ${counted(others, 'row')}`,
        'Change those rows first, or keep their values in `oneOf`',
      );
    }
    this.#alter(
      `add constraint ${this.#plan.freeName(this.#table, name, 'values')} check (${quoteName(name)} in ${list})`,
    );
  }
}
