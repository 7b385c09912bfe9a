import { useRouter } from 'next/router';
import { crashIf } from '../../parts/owners';

export default function AuthorPageCrash() {
  const { route, query } = useRouter();
  return <p>For {crashIf(route === '/authors/[id]' && query.id === undefined)}</p>;
}
