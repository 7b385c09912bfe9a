export function Roster<Person extends { id: number; name: string }>({
  people,
  lead,
}: {
  people: Person[];
  lead: Person;
}) {
  return <p>{[lead, ...people].map((person) => `${person.name.trim()} #${person.id.toString(16)}`).join()}</p>;
}
