import type { Command } from 'commander';
import { movelistCommand } from './movelist.ts';

export const protectionCommands: Command[] = [movelistCommand];
