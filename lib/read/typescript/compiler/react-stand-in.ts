/** For projects without `@types/react`, as in most JavaScript: enough to see props through React's wrappers. */
export const REACT_STAND_IN = `
declare namespace React {
  interface ReactElement<P = any, T = any> { type: T; props: P; key: string | null }
  interface ReactPortal extends ReactElement { children: ReactNode }
  type ReactNode = ReactElement | string | number | Iterable<ReactNode> | ReactPortal | boolean | null | undefined;
  namespace JSX { interface Element extends ReactElement {} }
  class Component<P = {}, S = {}> { constructor(props: P); readonly props: Readonly<P>; state: S; render(): ReactNode }
  class PureComponent<P = {}, S = {}> extends Component<P, S> {}
  interface FunctionComponent<P = {}> { (props: P): ReactNode }
  interface ComponentClass<P = {}> { new (props: P): Component<P> }
  type FC<P = {}> = FunctionComponent<P>;
  type ComponentType<P = {}> = FunctionComponent<P> | ComponentClass<P>;
  type ElementType<P = any> = 'div' | 'span' | ComponentType<P>;
  type PropsWithChildren<P = unknown> = P & { children?: ReactNode };
  interface RefObject<T> { current: T | null }
  type Ref<T> = RefObject<T> | ((instance: T | null) => void) | null;
  type ForwardedRef<T> = Ref<T>;
  type Key = string | number;
  type SetStateAction<S> = S | ((previous: S) => S);
  type Dispatch<A> = (action: A) => void;
  type MouseEventHandler<T = any> = (event: any) => void;
  type ChangeEventHandler<T = any> = (event: any) => void;
  interface CSSProperties { color?: string; width?: string | number }
  function memo<C>(component: C, areEqual?: unknown): C;
  function forwardRef<T, P = {}>(render: (props: P, ref: Ref<T>) => unknown): FunctionComponent<P>;
  function lazy<C>(load: () => Promise<{ default: C }>): C;
  function createElement(...parts: unknown[]): ReactElement;
}
declare namespace JSX { interface Element extends React.ReactElement {} }
declare module 'react' { export = React; }
`;
