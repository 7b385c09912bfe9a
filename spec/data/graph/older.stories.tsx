declare const graphql: any;

const LateDocument = {
  kind: 'Document',
  definitions: [{ kind: 'OperationDefinition', operation: 'query', name: { kind: 'Name', value: 'Late' } }],
};

export const handlers = [graphql.query(LateDocument, (_: any, res: any, ctx: any) => res(ctx.data({ late: 1 })))];
