// `import.meta.env` and `import.meta.glob`.
/// <reference types="vite/types/importMeta.d.ts" />
