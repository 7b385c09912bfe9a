import { Inter } from 'next/font/google';
import Link from 'next/link';
import { Hello } from '@/Hello';
import styles from './page.module.css';

const inter = Inter({ subsets: ['latin'] });

export default function Page() {
  return (
    <Link href="/" className={`${styles.title} ${inter.className}`}>
      <Hello name="you" age={1} />
    </Link>
  );
}
