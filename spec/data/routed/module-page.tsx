import { Configured } from './pages';

export default function Year() {
  return <Configured />;
}
