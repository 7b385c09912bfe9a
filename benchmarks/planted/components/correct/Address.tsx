import { memo } from 'react';

interface Place {
  street: string;
  city: string;
  region?: { code: string };
  verified: boolean;
}

type Props = Required<Pick<Place, 'city' | 'region'>> & Partial<Omit<Place, 'city' | 'region'>>;

export const Address = memo(function Address({ street, city, region, verified }: Props) {
  return (
    <address data-verified={verified}>
      {street?.trim()} {city.trim()}, {region.code.toUpperCase()}
    </address>
  );
});
