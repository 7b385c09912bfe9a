import { useQuery } from '@tanstack/react-query';

export interface Stored {
  meta: { name: string; tags?: Record<string, string> };
  [other: string]: any;
}

export class Entity<Json extends Stored = any> {
  constructor(public json: Json) {}

  get meta(): Stored['meta'] {
    return this.json.meta;
  }

  field(name: string) {
    return (this.json as Record<string, any>)[name];
  }

  static useList<Kind extends Entity>(this: new (json: any) => Kind): Kind[] {
    const queryFn = async (): Promise<Entity[]> => {
      const body = await (await fetch('/list')).json();
      return body.page.entries.map((json: any) => new this(json));
    };
    return (useQuery({ queryKey: [this.name], queryFn }).data ?? []) as Kind[];
  }
}

interface StoredLoan extends Stored {
  terms: { renewable: boolean; due: string | null };
}

export class Loan extends Entity<StoredLoan> {
  get terms() {
    return this.field('terms');
  }
}
