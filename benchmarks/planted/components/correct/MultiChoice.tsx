type Props = { options: string[] } & ({ multiple: true; value: string[] } | { multiple?: false; value: string });

export function MultiChoice(props: Props) {
  const summary = props.multiple ? props.value.join(', ') : props.value.toLowerCase();
  return (
    <p>
      {summary} of {props.options.length}
    </p>
  );
}
