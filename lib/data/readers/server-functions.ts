import { replace } from '../../render/environment/patch';
import { currentSeal } from '../../render/environment/seal';
import { asItsCaller } from '../calls';
import { pending, replyTo, request } from '../replies';
import type { DataAccess, Reader } from '../source';

/** The scan does not run a `'use server'` function. The call of it has the type of its reply. */
export function serverFunctions(feed: DataAccess): Reader {
  const seal = currentSeal();
  const serve = (): unknown =>
    replyTo(
      feed,
      asItsCaller(() => request(feed, 'reply')),
      pending,
    );
  return { patches: seal ? [replace(seal, 'serve', () => serve)] : [] };
}
