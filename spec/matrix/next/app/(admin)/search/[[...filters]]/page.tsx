import { Filters, FiltersCrash } from '../../../../parts/Routed';

const isPlanted: boolean = false;

export default function SearchPage() {
  return isPlanted ? <FiltersCrash /> : <Filters />;
}
