'use client';
import { useParams, usePathname, useSearchParams } from 'next/navigation';
import { use } from 'react';
import { same } from '../../../../../parts/owners';

type Props = { params: Promise<{ id: string }>; searchParams: Promise<{ tab?: string }> };

export default function OrderPage({ params, searchParams }: Props) {
  const given = [useParams().id, usePathname().split('/')[1], useSearchParams().get('tab')];
  return <p>At {same(given, [use(params).id, 'orders', use(searchParams).tab ?? null])}</p>;
}
