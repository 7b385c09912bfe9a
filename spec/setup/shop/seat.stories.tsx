import { Seat } from './components';

export default { component: Seat };
export const Free = { args: { id: 'row-7' } };
