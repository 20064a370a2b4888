// Runs before each integration file. Files share a process, and whichever used Temporal first would install its default.
import { installRuntime } from '@paggo/cli/wiring/temporal-runtime';
import { pino } from 'pino';

installRuntime(pino({ level: process.env.LOG_LEVEL ?? 'error' }));
