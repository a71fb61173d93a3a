/* global afterEach -- Jest and Vitest both run this file */
const logged = [];

for (const name of ['error', 'warn', 'info', 'log']) {
  console[name] = (...parts) =>
    /^Lit is in dev mode/.test(parts[0]) || logged.push(parts.join(' '));
}

afterEach(() => {
  if (logged.length > 0) throw new Error(`It logged: ${logged.splice(0).join('\n')}`);
});
