import { coverageCommand } from './coverage/command.ts';
import { gainCommand } from './gain/command.ts';
import { linkCommand } from './link/command.ts';
import { modelCommand } from './model/command.ts';

export const modelsCommands = [linkCommand, coverageCommand, modelCommand, gainCommand];
