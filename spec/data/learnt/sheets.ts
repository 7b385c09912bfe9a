export class Sheet<Json = any> {
  constructor(public json: Json) {}

  field(name: string) {
    return (this.json as any)[name];
  }
}

export class Invoice extends Sheet<{ paidOn: string | null }> {}
