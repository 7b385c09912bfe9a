import { useLocation, useParams } from 'react-router';

export const RoutedPage = () => {
  const [name] = Object.keys(useParams());
  return <p>{`${name!.toUpperCase()} is ${useLocation().pathname.split('/')[2]!.trim()}`}</p>;
};

export const routes = [{ path: '/orders/:order', component: RoutedPage }];
