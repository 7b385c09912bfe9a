type Props = { state: 'loading' } | { state: 'failed'; error: Error } | { state: 'ready'; rows: string[] };

export function RemoteData(props: Props) {
  switch (props.state) {
    case 'loading':
      return <progress />;
    case 'failed':
      return <p role="alert">{props.error.message.trim()}</p>;
    case 'ready':
      return <p>{props.rows.join(', ')}</p>;
    default:
      throw new Error(`Unknown state: ${props satisfies never}`);
  }
}
