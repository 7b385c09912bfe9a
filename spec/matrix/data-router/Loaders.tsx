import { useBlocker, useLoaderData, useMatches } from 'react-router';
import { carefully, carelessly, type Order } from './orders';

export const Loader = () => <p>For {carefully(useLoaderData() as Order)}</p>;
export const LoaderCrash = () => <p>For {carelessly(useLoaderData() as Order)}</p>;
export const RouterState = () => <p>{`${useMatches().length} deep, and ${useBlocker(false).state}`}</p>;
