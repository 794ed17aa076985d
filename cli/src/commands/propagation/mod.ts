import type { Command } from 'commander';
import { pathlossCommand } from './pathloss.ts';

export const propagationCommands: Command[] = [pathlossCommand];
