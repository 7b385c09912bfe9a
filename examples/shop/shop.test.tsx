import { fuzzProp } from 'fuzz-prop';
import { Badge } from './Badge';
import { Gallery } from './Gallery';
import { Orders } from './Orders';
import { PriceList } from './PriceList';
import { SearchResult } from './SearchResult';

fuzzProp(Badge);
fuzzProp(PriceList);
fuzzProp(SearchResult);
fuzzProp(Gallery);
fuzzProp(Orders, { data: true }); // It gets a QueryClientProvider, and replies.
