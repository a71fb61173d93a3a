import { sql } from 'sconce/data';

await sql`
  create table customers (
    id serial primary key,
    email varchar(200) not null unique
  )
`;
