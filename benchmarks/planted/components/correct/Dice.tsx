export function Dice({ face, count = 1 }: { face: 1 | 2 | 3 | 4 | 5 | 6; count?: 1 | 2 | 3 }) {
  return <span>{['⚀', '⚁', '⚂', '⚃', '⚄', '⚅'][face - 1].repeat(count)}</span>;
}
