export type { Child, TagPart } from './template/tag-arguments.js';
export * from './template/tags/elements.js';
export { extend, svgTag, type Tag, tag, type TagResult } from './template/tags/tag.js';
