/** @jest-environment jsdom */
import { useEffect, useState } from 'react';
import { checkComponent } from '../../lib/core';
import { ordinaryOnly } from '../search/seeds';
import type { Contact as Account } from './fixtures/domain';

async function fetchAccounts(): Promise<Account[]> {
  return (await fetch('https://example.test/accounts')).json();
}

it('holds a generated reply to the schema of its type', async () => {
  function Accounts() {
    const [accounts, setAccounts] = useState<Account[]>([]);
    useEffect(() => void fetchAccounts().then(setAccounts, () => {}), []);
    return accounts.map(
      ({ name, mail, plan }) => name[1].trim() + mail.split('@')[1].trim() + (plan.by === 'post' && plan.town!.length),
    );
  }
  const { findings } = await checkComponent(Accounts, { seed: 1, data: true, ...ordinaryOnly });
  expect(findings.map(({ error }) => String(error))).toEqual([expect.stringContaining("null (reading 'length')")]);
});
