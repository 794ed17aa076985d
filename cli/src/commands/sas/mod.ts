import type { Command } from 'commander';

export const sasCommands: Command[] = [];
