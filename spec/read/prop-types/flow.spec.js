import { transformSync } from '@babel/core';
import { transformSync as toCommonJs } from 'esbuild';
import { judged, kindsIn, modelOf } from './judged';

const SOURCE = `// @flow
import * as React from 'react';
class Money {}
export type Tree = { label: string, kids?: Array<Tree> };
type Props = {|
  name: string,
  size?: 's' | 'l',
  note: ?string,
  id: string | number,
  when: Date,
  price: Money,
  scores: { [string]: number },
  point: {| x: number, y: number |},
  tree: Tree,
  extra: mixed,
  nothing: void,
  onPick: (id: string) => void,
  children?: React.Node,
|};
function Card(props: Props) { return <p>{props.name}</p>; }
export { Card };`;

function compiled() {
  const { code } = transformSync(SOURCE, {
    configFile: false,
    filename: 'card.js',
    presets: ['@babel/preset-flow', '@babel/preset-react'],
    plugins: ['babel-plugin-flow-react-proptypes'],
  });
  const module = { exports: {} };
  new Function('module', 'exports', 'require', toCommonJs(code, { format: 'cjs' }).code)(
    module,
    module.exports,
    require,
  );
  return module.exports.Card;
}

test('the output of babel-plugin-flow-react-proptypes', () => {
  const Card = compiled();
  const { valid, notes } = judged(Card.propTypes, { model: modelOf(Card) });
  const kinds = (name) => kindsIn(valid.map((props) => props[name]));
  expect(['name', 'note', 'id', 'when', 'price', 'scores', 'point', 'tree', 'nothing', 'onPick'].map(kinds)).toEqual([
    'string',
    'string',
    'number string',
    'Date',
    'Money',
    'object',
    'object',
    'object',
    '',
    'function',
  ]);
  expect(kindsIn(valid.map(({ tree }) => tree.label))).toBe('string');
  expect(valid.every((props) => 'extra' in props)).toBe(true);
  expect(notes).toEqual([]);
});
