const { SCRIPTS, ORDER } = process.env;

export default {
  order: ORDER,
  contentSecurityPolicy: (nonce) =>
    `default-src 'self' data:; base-uri 'none'; script-src ${SCRIPTS ?? `'self' 'nonce-${nonce}'`}; style-src 'nonce-${nonce}'`,
};
