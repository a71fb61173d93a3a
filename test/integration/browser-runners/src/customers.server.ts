// This file's name sorts before that of the file that creates its table.
import { column, model } from 'sconce/data';

export const Customer = model(
  'customers',
  { email: column.text() },
  { existing: true, access: 'public' },
);
