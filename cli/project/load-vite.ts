import { hasColour } from '../terminal/terminal.js';

export type Vite = typeof import('vite');

export async function loadVite(): Promise<Vite> {
  if (!hasColour) {
    // Vite would use colour wherever CI is set.
    process.env.NO_COLOR = '1';
  }
  try {
    return await import('vite');
  } catch (cause) {
    if (
      (cause as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND' &&
      String(cause).includes("'vite'")
    ) {
      throw new Error('This command needs Vite. Install it with: npm install --save-dev vite', {
        cause,
      });
    }
    throw cause;
  }
}
