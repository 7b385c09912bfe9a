import { useMemo, useState } from 'react';

export function Gallery({ photos }: { photos: { url: string; caption?: string }[] }) {
  const [clicks, setClicks] = useState(0);
  if (photos.length === 0) return <p>No photos yet.</p>;
  const photo = useMemo(() => photos[clicks % photos.length], [photos, clicks]);
  return (
    <button onClick={() => setClicks(clicks + 1)}>
      <img src={photo.url || undefined} alt={photo.caption ?? ''} />
    </button>
  );
}
