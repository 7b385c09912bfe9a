import { useLayoutEffect, useRef, useImperativeHandle, type Ref, type RefObject } from 'react';

interface Props {
  handle?: Ref<{ focus(): void }>;
  scroller: RefObject<HTMLElement | null>;
  anchor?: HTMLElement;
}

export function FocusTarget({ handle, scroller, anchor }: Props) {
  const element = useRef<HTMLDivElement>(null);
  useImperativeHandle(handle, () => ({ focus: () => element.current?.focus() }));
  useLayoutEffect(() => {
    scroller.current?.setAttribute('data-top', String(anchor?.getBoundingClientRect().top));
  }, [scroller, anchor]);
  return <div ref={element} tabIndex={-1} />;
}
