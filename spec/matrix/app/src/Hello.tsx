export function Hello({ name, age }: { name: string; age: number }) {
  return (
    <p>
      {name} is {age}
    </p>
  );
}
