/** Each is a component's body, with the props that crash it, if any do. */
const KINDS = [
  { props: '{ name: string; age?: number }', body: '<p>{props.name} {props.age}</p>' },
  {
    props: '{ items: { id: number }[] }',
    body: '<ul>{props.items.map((item, key) => <li key={key}>{item.id}</li>)}</ul>',
  },
  {
    props: "{ size: 's' | 'm' | 'l'; onClick?: () => void }",
    body: '<button className={props.size} onClick={props.onClick} />',
  },
  { props: '{ user: { name: string } | null }', body: '<b>{props.user?.name}</b>' },
  { props: '{ rows: string[] }', body: '<p>{props.rows[0].trim()}</p>', crash: 'rows={[]}' },
  { props: '{ open: boolean; title?: string }', body: '<div hidden={!props.open}>{props.title}</div>' },
  { props: '{ tags: Record<string, string> }', body: '<i>{Object.keys(props.tags).join()}</i>' },
  { props: '{ when: Date }', body: '<time>{props.when.getTime()}</time>' },
  { props: '{ label?: string }', body: '<p>{props.label!.length}</p>', crash: '' },
  { props: '{ point: [number, number] }', body: '<p>{props.point.join()}</p>' },
];
const PER_FILE = 10;

/** The files of a project with this many components, and the JSX of each crash that was planted in them. */
export function manyComponents(count) {
  const files = {};
  const crashes = [];
  for (let index = 0; index < count; index++) {
    const { props, body, crash } = KINDS[index % KINDS.length];
    const file = `many/area${index % 100 < 50 ? 'A' : 'B'}/File${Math.floor(index / PER_FILE)}.tsx`;
    files[file] = `${files[file] ?? ''}export function Part${index}(props: ${props}) {\n  return ${body};\n}\n`;
    if (crash !== undefined) crashes.push(`<${[`Part${index}`, crash].join(' ').trim()} />`);
  }
  return { files, crashes };
}
