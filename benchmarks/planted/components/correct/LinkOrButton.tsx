type Props = { href: string; onPress?: never } | { href?: never; onPress: () => void };

export function LinkOrButton(props: Props) {
  if (props.href !== undefined && props.onPress !== undefined) throw new Error('Pass href or onPress, not both.');
  return props.href === undefined ? <button onClick={props.onPress.bind(null)} /> : <a href={props.href.trim()} />;
}
