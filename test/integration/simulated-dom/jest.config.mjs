export default { roots: ['src'], testEnvironment: 'jsdom', transform: {}, testTimeout: 30_000 };
