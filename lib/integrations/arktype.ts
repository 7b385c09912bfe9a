import type { Props } from '../values/value';
import type { Integration } from './contract';

export const arktype: Integration = { name: 'arktype', jsonSchemaOptions: { fallback: ({ base }: Props) => base } };
