/** The parts of a file that can be depended on, beside each name that it exports. */
export const ALL = '*';
/** Its own code, without what it only passes on from other files. */
export const CODE = '<code>';
/** What happens as it loads. */
export const LOAD = '<load>';

export const partOf = (file: string, part: string): string => `${file}\0${part}`;
