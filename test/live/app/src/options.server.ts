export default {
  contentSecurityPolicy: (nonce) =>
    `default-src 'self' data:; script-src 'self' 'nonce-${nonce}'; style-src 'nonce-${nonce}'`,
  limits: { rows: 5000 },
};
