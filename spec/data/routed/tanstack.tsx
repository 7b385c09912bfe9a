import { createFileRoute, createRootRoute, createRoute, useLocation, useParams } from '@tanstack/react-router';

const useLoose = () => useParams({ strict: false }) as Record<string, string>;

export const Loan = () => (
  <p>{`${useLoose().reader!.toUpperCase()} at ${useLocation().pathname.split('/')[4]!.trim()}`}</p>
);
export const Decoded = () => <p>Tag {decodeURIComponent(useLoose().tag!)}</p>;

const root = createRootRoute();
const reader = createRoute({ getParentRoute: () => root, path: 'readers/$reader' });
export const loan = createRoute({ getParentRoute: () => reader, path: 'loans/$loan', component: Loan });
export const tag = createFileRoute('/_shell/tags/$tag' as never)({ component: Decoded });
