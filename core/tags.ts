export type { Child, TagPart } from './template/parts.js';
export * from './template/tags/elements.js';
export { extend, svgTag, type Tag, tag, type TagResult } from './template/tags/tag.js';
