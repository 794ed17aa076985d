import type { Command } from 'commander';

export const pkiCommands: Command[] = [];
