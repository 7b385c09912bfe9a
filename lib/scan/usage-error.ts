/** A wrong call or set-up. The command prints its message without a stack, and exits with 2. */
export class UsageError extends Error {}
