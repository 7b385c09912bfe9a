import { useMutation } from '@tanstack/react-query';
import { useForm, type FieldValues } from 'react-hook-form';

declare const post: <Reply>(values: FieldValues) => Promise<Reply>;

export function Invite() {
  const { register, handleSubmit } = useForm();
  const { mutate, data } = useMutation({
    mutationFn: async (values: FieldValues) => post<{ teams: { name: string }[] }>(values),
  });
  if (data) return <p>Welcome to {data.teams[0]!.name}</p>;
  return (
    <form onSubmit={handleSubmit((values) => mutate(values))}>
      <input {...register('code', { required: true, pattern: /^\d{6}$/ })} />
      <input {...register('note')} />
      <button>Go</button>
    </form>
  );
}
