/** @jest-environment jsdom */
import type { ComponentProps } from 'react';
import { checkComponent } from '../../lib/core';

const Link = ({ to }: { to: string }) => <a href={to.trim()} />;
const Previous = (props: ComponentProps<'a'>) => <Link to={{ ...props }.href as string} />;
const Broken = (props: ComponentProps<'a'>) => <Link {...props} to={[][0]} />;

it("a crash depends on an element's attribute that is absent, if giving it is the cure", async () => {
  const options = { seed: 1, numRuns: 3, invalid: 'off' } as const;
  expect((await checkComponent(Previous, options)).findings[0]?.dependsOn).toEqual(['href']);
  expect((await checkComponent(Broken, options)).findings[0]?.dependsOn).toEqual([]);
});
