// The shape of a framework's routes file.
declare function route(path: string, file: string): object;
declare function prefix(path: string, routes: object[]): object[];

export default [...prefix('years', [route(':year', './module-page.tsx')])];
