import type { Command } from 'commander';

export const modelsCommands: Command[] = [];
