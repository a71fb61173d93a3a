// TypeDoc takes most types from the checker, which spells aliases out, reorders unions and fills in
// default type arguments. These put back the types that the source has written.
import ts from 'typescript';

function rewrite(context, reflection, node) {
  // A reader cannot look up the constant of a `typeof`, so there the checker's type is the better one.
  if (node?.type && reflection?.type && !node.type.getText().includes('typeof ')) {
    reflection.type = context.converter.convertType(context, node.type);
  }
}

export function keepWrittenSignature(context, signature, node) {
  if (!node) return;
  rewrite(context, signature, node);
  for (const [index, parameter] of node.parameters.entries()) {
    rewrite(context, signature.parameters?.[index], parameter);
  }
}

export function keepWrittenProperty(context, reflection) {
  const node = context.getSymbolFromReflection(reflection)?.declarations?.[0];
  if (node && (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node))) {
    rewrite(context, reflection, node);
  }
}
