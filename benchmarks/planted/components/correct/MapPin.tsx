export function MapPin({ at: [latitude, longitude, label] }: { at: readonly [number, number, string?] }) {
  return (
    <p>
      {label?.trim()} {latitude.toFixed(4)}, {longitude.toFixed(4)}
    </p>
  );
}
