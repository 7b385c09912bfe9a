import { useRouter } from 'next/router';
import { same } from '../../parts/owners';

export default function PostsPage() {
  const { pathname, query } = useRouter();
  return <p>At {same(pathname, '/posts/[...date]') + (query.date as string[]).join()}</p>;
}

export const getServerSideProps = async () => ({ props: {} });
