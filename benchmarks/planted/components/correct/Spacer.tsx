export function Spacer({ gap, anchor }: { gap: `${number}px` | `${number}rem`; anchor?: `#${string}` }) {
  const [unit] = /px$|rem$/.exec(gap)!;
  return <div id={anchor?.split('#')[1].trim()} data-unit={unit} style={{ height: gap }} />;
}
