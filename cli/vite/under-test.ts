import type { ResolvedConfig } from 'vite';

/** The name of an empty plugin that marks a Vite of ours as a test runner's. */
export const FOR_TESTS = 'sconce:for-tests';

const hasPlugin = ({ plugins }: Pick<ResolvedConfig, 'plugins'>, name: RegExp): boolean =>
  plugins.some((plugin) => name.test(plugin.name));

// The variable VITEST would not do: a test may start a real server, which inherits it.
export const isVitest = (config: ResolvedConfig): boolean => hasPlugin(config, /^vitest(:|$)/);

/** Vitest has one Vite for its browsers, and another for Node and the simulated DOMs. */
export const isVitestBrowser = (config: ResolvedConfig): boolean =>
  hasPlugin(config, /^vitest:browser$/);

export const isUnderTest = (config: ResolvedConfig): boolean =>
  isVitest(config) || hasPlugin(config, new RegExp(`^${FOR_TESTS}$`));
