type AccountId = string & { readonly brand: 'AccountId' };

export function Balance({ account, wei }: { account: AccountId; wei: bigint }) {
  return (
    <p>
      {account.slice(-4)}: {(wei / 10n ** 18n).toString()}
    </p>
  );
}
