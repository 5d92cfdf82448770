import { parseExpressionAt } from 'acorn';

/** The signature of a function node, in the scanner's terms. */
export function signatureOfNode({ params }) {
  const rest = params.at(-1)?.type === 'RestElement';
  const names = params.slice(0, rest ? -1 : undefined).map((param) => (param.left ?? param).name);
  return { names, rest };
}

/** The signature of what `Function.prototype.toString` gives: an expression or a method. */
export function parseSignature(source) {
  const options = { ecmaVersion: 'latest', checkPrivateFields: false };
  try {
    return signatureOfNode(parseExpressionAt(`class { ${source} }`, 0, options).body.body[0].value);
  } catch {
    return signatureOfNode(parseExpressionAt(source, 0, options));
  }
}
