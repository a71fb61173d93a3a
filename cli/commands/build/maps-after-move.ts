import { dirname, join, relative, resolve } from 'node:path';
import type { Plugin } from 'vite';
import { slashed } from '../../project/slashed.js';

/** Makes the paths in source maps hold once the folder `draft` has been renamed to `target`. */
export function mapsAfterMove(draft: string, target: string): Plugin {
  return {
    name: 'sconce:maps-after-move',
    outputOptions: (options) => ({
      ...options,
      sourcemapPathTransform(source, map) {
        const movedMap = join(target, relative(draft, map));
        const path = slashed(relative(dirname(movedMap), resolve(dirname(map), source)));
        return options.sourcemapPathTransform?.(path, movedMap) ?? path;
      },
    }),
  };
}
