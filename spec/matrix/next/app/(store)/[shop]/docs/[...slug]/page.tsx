import { Chapter, Price } from '../../../../../parts/Routed';

export default async function DocsPage({ params }: { params: Promise<{ shop: string; slug: string[] }> }) {
  const { shop, slug } = await params;
  return (
    <main>
      <h1>{shop[0].toUpperCase() + slug[0].toUpperCase()}</h1>
      <Chapter />
      <Price />
    </main>
  );
}
