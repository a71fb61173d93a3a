// Never run: each tag in `wrong` must be a type error.
export const right = <sconce-field onchange={(event) => event.currentTarget.valueAsNumber} />;

export const wrong = [
  // @ts-expect-error -- maxWatts is a number.
  <lamp-card name="Hall" maxWatts="40" />,
  // @ts-expect-error -- name is required.
  <lamp-card />,
  // @ts-expect-error -- There is no such prop.
  <lamp-card name="Hall" watts={40} />,
  // @ts-expect-error -- The detail is a number.
  <lamp-card name="Hall" onkebab-case={(event: CustomEvent<string>) => event} />,
  // @ts-expect-error -- There is no such type.
  <sconce-field type="colour" />,
];
