/** Where in the user's source a component or type is named. */
export type Origin = CallOrigin | ExportOrigin;

export interface CallOrigin {
  kind: 'call';
  /** The function of ours that was called. The user may have imported it under another name. */
  callee: string;
  /** An absolute path, with the 1-based position that the stack trace gives. */
  file: string;
  line: number;
  column: number;
  /** The frames further out, nearest first: the call may stand in the user's own helper. */
  callers: { file: string; line: number; column: number }[];
}

export interface ExportOrigin {
  kind: 'export';
  file: string;
  /** `default` for the default export. */
  name: string;
}
