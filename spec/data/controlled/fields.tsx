import { useLayoutEffect, useState, useState as useText } from 'react';

type Tags = { tags: string[]; onChange(tags: string[]): void };

export function Sorted({ tags, onChange }: Tags) {
  useLayoutEffect(() => onChange([...tags].sort()), [tags, onChange]);
  return <p>Tags: {tags.join()}</p>;
}

/** As `Sorted`, but its caller ends the loop. */
export function Compared({ tags, onChange }: Tags) {
  useLayoutEffect(() => onChange([...tags].sort()), [tags, onChange]);
  return <p>Tags: {tags.join()}</p>;
}

export function Stamped({ text, onChange }: { text: string; onChange(by: string, next: { text: string }): void }) {
  useLayoutEffect(() => onChange('stamp', { text: `${text}!` }), [text, onChange]);
  return <p>Text: {text}</p>;
}

export function Field({ text, onChange }: { text: string; onChange(text: string): void }) {
  useLayoutEffect(() => onChange(text.trim()), [text, onChange]);
  return <input value={text} onChange={(event) => onChange(event.target.value)} />;
}

export function Form() {
  const [tags, setTags] = useState<string[]>([]);
  const [text, setText] = useText('');
  const stamp = (_by: string, next: { text: string }) => setText(next.text);
  return (
    <form>
      <Sorted tags={tags} onChange={setTags} />
      <Compared tags={tags} onChange={(next) => next.join() !== tags.join() && setTags(next)} />
      <Stamped text={text} onChange={stamp} />
      <Field text={text} onChange={(next) => setText(next)} />
    </form>
  );
}
