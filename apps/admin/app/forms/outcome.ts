export interface Problem {
  code: string;
  message: string;
  fields: { path: string; message: string }[];
}

/** What an action answers. */
export interface Outcome {
  intent: string;
  problem?: Problem;
  /** The page to go on to. */
  next?: string;
  /** For the form's `onDone`, such as a secret that is shown once. */
  result?: Record<string, string>;
}
