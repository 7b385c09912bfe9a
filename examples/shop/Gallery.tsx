import { useState } from 'react';

export function Gallery({ photos }: { photos: { url: string; caption?: string }[] }) {
  if (photos.length === 0) return <p>No photos yet.</p>;
  const [shown, setShown] = useState(0);
  const photo = photos[shown % photos.length];
  return (
    <button onClick={() => setShown(shown + 1)}>
      <img src={photo.url || undefined} alt={photo.caption ?? ''} />
    </button>
  );
}
