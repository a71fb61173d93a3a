const because = (reason, changes) => changes.map((change) => ({ change, reason }));

/** What has changed in the types of the release 839b885, and breaks no program. */
export const HARMLESS_SINCE_839B885 = [
  ...because('They are now declared in an interface, so a subclass may also give them accessors.', [
    'FormControlElement.defaultValue: `defaultValue: string` is now `defaultValue: string`.',
    'FormControlElement.userError: `readonly userError: string` is now `readonly userError: string`.',
  ]),
  ...because(
    'A field has one of these types only if it is asked to, and it was wrong to answer "text" then.',
    ['color', 'datetime-local', 'file', 'hidden', 'month', 'range', 'week'].map(
      (type) => `SconceField_base.type: a program may now get \`"${type}"\`.`,
    ),
  ),
  ...because('Its options are the same under a name, with an optional `normalize` added.', [
    'PropKinds.value: `value<T = unknown>(options?: { default?: T; required?: boolean; }): Prop<T | undefined>` is gone.',
    'PropKinds.value: `value<T>(options: { default: T; required?: boolean; } | { required: true; }): Prop<T>` is gone.',
  ]),
  ...because(
    'It allows for uuid and text ids, bytes and `existing`. A model without those has the released types.',
    [
      'Column.[types]: a program must now give `target: Target`.',
      'Filled: `{ [Name in keyof Of]: Of[Name] extends Column<unknown, true> ? Name : never; }[keyof Of]` is now `IsExisting extends true ? keyof Of : Filled<Of>`.',
      'Filled: the new type parameter `IsExisting` has no default.',
      'KyselyTable.id: `number` is now `Id`.',
      'Model.delete: `number` is now `Id`.',
      'Model.fetch: `number` is now `Id`.',
      'Model.save.id: `number` is now `Id`.',
      "ModelAccess.create.row: `Omit<Row, 'id'>` is now `Omit<Row, 'id'> & OwnId<Row[keyof Row & 'id']>`.",
      'NewRow: `Omit<Values<Of>, Filled<Of>> & Partial<Pick<Values<Of>, Filled<Of>>>` is now `OwnId<Id> & Omit<Values<Of>, Optional> & Partial<Pick<Values<Of>, Optional>>`.',
      'NewRow: the new type parameter `Id` has no default.',
      'NewRow: the new type parameter `Optional extends keyof Of` has no default.',
      'ReferenceMaker: `(target: () => void, options: ColumnOptions<Defaulted<number> | null> & ReferenceOptions & { optional: true; }): Column<number | null, true>` is gone.',
      'ReferenceMaker: `(target: () => void, options: ColumnOptions<unknown> & ReferenceOptions & { default: Defaulted<number>; }): Column<number, true>` is gone.',
      'ReferenceMaker: `(target: () => void, options?: ColumnOptions<never> & ReferenceOptions): Column<number, false>` is gone.',
      'Row.fetch: `Query<number, infer Found>` is now `(id: never) => Promise<infer Found>`.',
      'RowOf.id: `number` is now `Id`.',
      'RowOf: the new type parameter `Id` has no default.',
      'ValueOf: `Value` is now `unknown extends Target ? Value : TargetId<Target> | Extract<Value, null>`.',
      'Written: a program may now get `Uint8Array`.',
    ],
  ),
  ...because(
    "A rule's result, and a reference in its row, are `any`, which all released uses fit.",
    [
      'RowOf: `Values<Of>` is now `{ [Name in keyof Of]: JudgedValue<Of[Name]>; }`.',
      "Rule: `boolean | 'public' | ((given: { user: User | undefined; } & Given) => unknown)` is now `boolean | 'public' | ((given: { user: User | undefined; } & Given) => Unchecked)`.",
    ],
  ),
  ...because("It also takes a `fetch` that answers without a promise, as Hono's type says.", [
    "serve: `App` is now `Omit<App, 'fetch'>`.",
    "serve: `Pick<App, 'fetch'>` is now `Handler`.",
  ]),
  ...because('Only `createBackend` can make a backend, since its other members are internal.', [
    'Backend: a program must now give `asVisitor<Value>(request: Request, work: () => Value, headers?: Headers): Promise<Awaited<Value>>`.',
  ]),
];
