export function Attachment({ file, accept, bytes }: { file: File; accept: RegExp; bytes?: Uint8Array }) {
  return (
    <p title={accept.source}>
      {file.name.toLowerCase()} ({file.size}), starts with {bytes?.subarray(0, 2).join()}
    </p>
  );
}
