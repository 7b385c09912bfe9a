// The compiler's API cannot instantiate a generic signature, so we add calls to the program, in memory, and let it.
import * as ast from 'typescript/ast';
import { type Signature, type Type, TypeFormatFlags } from 'typescript/sync';
import { applied, type Edit, shifted, type View } from '../compiler/view';
import type { ComponentSubject } from './locate';
import { propsTypeOf } from './signatures';
import { isJavaScript } from './syntax';
import { chooseTypeArguments } from './type-arguments';

/** One consistent choice of a component's type arguments. */
export interface Instance {
  props: Type;
  /** The prop that makes the compiler infer this choice, so that it must be given. */
  selector?: string;
  /** As they would be written where the component is used. */
  typeArguments?: string[];
}

/** A call that fits no overload resolves to the first. */
function withoutOtherOverloads(component: Type, signature: Signature): Edit[] {
  const own = signature.declaration?.resolve();
  const nodes = component.getCallSignatures().flatMap(({ declaration }) => declaration?.resolve() ?? []);
  return nodes
    .filter((node) => ast.isFunctionDeclaration(node) || ast.isCallSignatureDeclaration(node))
    .filter((node) => node !== own && node.parent === own?.parent && !isJavaScript(node))
    .map((node) => ({ file: node.getSourceFile().fileName, start: node.getStart(), end: node.end, text: '' }));
}

/** The text of a range once the edits inside it are made, as they are to a component written in the call itself. */
function editedText(view: View, { file, start, end }: Omit<Edit, 'text'>, edits: Edit[]): string {
  const inside = edits.filter((edit) => edit.file === file && edit.start >= start && edit.end <= end);
  const text = view.file(file)?.text.slice(0, end) ?? '';
  return applied(text, inside).slice(start);
}

/** Looks at the props of a generic component under a few choices of its type arguments. */
export function withInstances<Result>(
  view: View,
  file: string,
  subject: ComponentSubject,
  component: Type,
  signature: Signature,
  look: (view: View, instances: Instance[]) => Result,
): Result {
  const { edits: defaults, variants: chosen } = chooseTypeArguments(view.checker, signature);
  const edits = [...withoutOtherOverloads(component, signature), ...defaults];

  const members = subject.members.map((member) => `[${JSON.stringify(member)}]`).join('');
  const isExport = subject.kind === 'export';
  const callee = isExport ? `subject${members}` : `(${editedText(view, { file, ...subject }, edits)})${members}`;
  const calls = chosen.map(
    ({ selector, value }) =>
      `${signature.isConstruct ? 'new ' : ''}${callee}(${selector ? `{ ${JSON.stringify(selector)}: ${value} }` : ''})`,
  );
  const list = `[${calls.join(', ')}]`;
  const prefix = isExport
    ? `import { ${JSON.stringify(subject.name)} as subject } from ${JSON.stringify(file)};\n`
    : `(${callee}, `;
  const probe: Edit = isExport
    ? { file: view.scratchFile, start: 0, end: 0, text: `${prefix}${list};\n` }
    : { file, start: subject.start, end: subject.end, text: `${prefix}${list}, ${callee})` };
  const apart = edits.filter((edit) => edit.file !== probe.file || edit.end < probe.start || edit.start > probe.end);
  const start = shifted(probe, probe.file, apart).start + prefix.length;

  return view.withEdits([...apart, probe], (edited) => {
    const node = edited.nodeAt(probe.file, start, start + list.length);
    const instances = (node && ast.isArrayLiteralExpression(node) ? [...node.elements] : []).flatMap((call, index) => {
      const { checker } = edited;
      const resolved = checker.getResolvedSignature(call);
      const props = propsTypeOf(checker, resolved);
      const typeArguments = resolved
        .getTypeArguments()
        .map((type) => checker.typeToString(type, call, TypeFormatFlags.NoTruncation));
      return props ? { props, selector: chosen[index]?.selector, typeArguments } : [];
    });
    return look(
      edited,
      instances.filter(({ props }, index) => instances.findIndex((other) => other.props === props) === index),
    );
  });
}
