type Day = 'mon' | 'tue' | 'wed' | 'thu' | 'fri';

export function WeekHours({ hours, today }: { hours: Record<Day, { open: number }>; today: Day }) {
  return (
    <p>
      Opens at {hours[today].open.toFixed(0)}, on Monday at {hours.mon.open.toFixed(0)}
    </p>
  );
}
