import type { Command } from 'commander';

export const protectionCommands: Command[] = [];
