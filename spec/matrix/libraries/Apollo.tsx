import { gql } from '@apollo/client';
import { useQuery } from '@apollo/client/react';
import { carefully, carelessly, type Order } from './orders';

const ORDER = gql('query Order { order { owner { name } } }');
const useOrder = () => useQuery<{ order: Order }>(ORDER).data?.order;

export const Apollo = () => <p>For {carefully(useOrder())}</p>;
export const ApolloCrash = () => <p>For {carelessly(useOrder())}</p>;
