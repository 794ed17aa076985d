import type { Option } from 'commander';
import { setting, wholeNumber } from '../../options.ts';

export const tileMemoryOption = (): Option =>
  setting(
    '--tile-memory-mb <n>',
    'most memory for terrain tiles, in MiB (default: 2048, or half the memory if less)',
  ).argParser(wholeNumber(66, 131_072));
