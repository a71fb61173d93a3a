import { posix } from 'node:path';
import ts from 'typescript';
import { fileNameOf } from '../manual/read-samples.mjs';

const isScript = (block) => ['ts', 'js'].includes(block.lang) && !fileNameOf(block.text);

/** The names that a block imports or declares at its top level, and all the names in it. */
function namesOf({ text }) {
  const declared = new Set();
  const used = new Set();
  function visit(node, isTopLevel) {
    if (ts.isIdentifier(node)) {
      const { parent } = node;
      const isName = parent.name === node && !ts.isShorthandPropertyAssignment(parent);
      const isProperty = ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent);
      if (!isName) used.add(node.text);
      else if (isTopLevel && !isProperty) declared.add(node.text);
    }
    const isInner = ts.isFunctionLike(node) || ts.isClassLike(node);
    ts.forEachChild(node, (child) => visit(child, isTopLevel && (!isInner || child === node.name)));
  }
  visit(ts.createSourceFile('sample.ts', text, ts.ScriptTarget.Latest, true), true);
  return { declared, used };
}

function importedFiles(block, earlier) {
  return [...block.text.matchAll(/['"](\.\.?\/[\w./-]+)\.[jt]s['"]/g)].flatMap(([, path]) => {
    const name = posix.join(posix.dirname(fileNameOf(block.text) ?? ''), `${path}.ts`);
    return earlier.findLast((one) => fileNameOf(one.text) === name) ?? [];
  });
}

function declaringScripts(block, scripts) {
  if (!isScript(block)) return [];
  const { declared, used } = namesOf(block);
  const isNeeded = (name) => used.has(name) && !declared.has(name);
  return scripts.filter((one) => isScript(one) && [...namesOf(one).declared].some(isNeeded));
}

/**
 * `own`, after the earlier blocks that it needs: the files that it imports, from all the page's blocks
 * so far, and the scripts that declare its names, from the blocks that run in one test with it.
 */
export function neededBlocks(own, { pageBlocks, testBlocks }) {
  const needed = new Set(own);
  // The set grows meanwhile.
  for (const block of needed) {
    const before = testBlocks.slice(0, Math.max(testBlocks.indexOf(block), 0));
    for (const one of [...importedFiles(block, pageBlocks), ...declaringScripts(block, before)]) {
      needed.add(one);
    }
  }
  return pageBlocks.filter((block) => needed.has(block));
}
