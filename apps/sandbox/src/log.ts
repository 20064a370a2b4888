/** The part of a pino logger that the sandbox uses. */
export interface Log {
  warn(details: object, message: string): void;
  error(details: object, message: string): void;
}
