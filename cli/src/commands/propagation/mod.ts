import type { Command } from 'commander';

export const propagationCommands: Command[] = [];
