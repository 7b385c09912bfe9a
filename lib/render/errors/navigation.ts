/** Whether a thrown value is how a router is told to show another page: `redirect()`, `notFound()` or a `Response`. */
export function isNavigation(thrown: unknown): boolean {
  const { digest, isNotFound, isRedirect, [Symbol.toStringTag]: tag } = Object(thrown) as Record<PropertyKey, unknown>;
  const isNexts = typeof digest === 'string' && /^NEXT_(?:REDIRECT|NOT_FOUND|HTTP_ERROR_FALLBACK)/.test(digest);
  return isNexts || isNotFound === true || isRedirect === true || tag === 'Response';
}
