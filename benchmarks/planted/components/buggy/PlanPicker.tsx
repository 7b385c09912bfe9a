import { Field, type FieldProps } from '../frames/Field';

interface Props extends FieldProps {
  plans: { id: string; retired?: boolean }[];
  chosen?: string;
}

export function PlanPicker({ plans, chosen, ...field }: Props) {
  const offered = plans.filter((plan) => !plan.retired);
  const isKnown = plans.some((plan) => plan.id === chosen);
  return <Field {...field}>{isKnown ? offered.find((plan) => plan.id === chosen)!.id : 'Choose a plan'}</Field>;
}
