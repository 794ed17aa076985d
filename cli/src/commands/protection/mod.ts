import type { Command } from 'commander';
import { checksumsCommand } from './checksums.ts';
import { iapCommand } from './iap.ts';
import { movelistCommand } from './movelist.ts';
import { ppaCommand } from './ppa.ts';

export const protectionCommands: Command[] = [
  movelistCommand,
  iapCommand,
  ppaCommand,
  checksumsCommand,
];
