const build = process.env.SCONCE_BUILD || 'development';

if (build !== 'development' && build !== 'production') {
  throw new Error(`SCONCE_BUILD is "${build}". Choose development or production.`);
}

/** The build that tests get when they import `sconce`. It is also the export condition to use. */
export const testedBuild = build;
