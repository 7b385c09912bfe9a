import { Children, isValidElement, type ReactNode } from 'react';

export function Stack({ children, divider }: { children?: ReactNode; divider?: ReactNode }) {
  return (
    <div>
      {Children.toArray(children).map((child, index) => (
        <div key={isValidElement(child) ? child.key : index}>
          {index > 0 && divider}
          {child}
        </div>
      ))}
    </div>
  );
}
