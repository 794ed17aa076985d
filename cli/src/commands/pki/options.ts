import { Option } from 'commander';
import { setting, wholeNumber } from '../../options.ts';

export const folderOption = (): Option =>
  setting('--pki <dir>', 'the PKI folder; "up" keeps its own in STATE/pki').makeOptionMandatory();

export const hostnamesOption = (): Option =>
  new Option(
    '--hostname <name>',
    'a host name or IP address to certify besides loopback (repeatable)',
  ).argParser((name, earlier: string[] = []) => [...earlier, name]);

export const daysOption = (): Option =>
  new Option('--days <n>', 'days of validity (default: 1095)').argParser(wholeNumber(1, 7300));

export function inDays(days: number | undefined): Date | undefined {
  return days === undefined ? undefined : new Date(Date.now() + days * 86_400_000);
}
