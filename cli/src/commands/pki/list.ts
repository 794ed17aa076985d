import type { CertificateSummary } from '@breakwater/pki';
import { Command } from 'commander';
import { examples } from '../../options.ts';
import { folderOption } from './options.ts';

const HEADINGS = ['NAME', 'ROLE', 'STATUS', 'EXPIRES', 'CRL UNTIL', 'ISSUER', 'HOLDER'];

export const listCommand = new Command('list')
  .description("show a folder's certificates")
  .addOption(folderOption())
  .option('--json', 'print JSON, with fingerprints')
  .addHelpText('after', examples('pki list --pki lab-pki', 'pki list --pki lab-pki --json'))
  .action(async ({ pki, json }: { pki: string; json?: boolean }) => {
    const { listCertificates } = await import('@breakwater/pki');
    const summaries = await listCertificates(pki);
    console.log(
      json ? JSON.stringify(summaries, null, 2) : table([HEADINGS, ...summaries.map(rowOf)]),
    );
  });

function rowOf(summary: CertificateSummary): string[] {
  const { device } = summary;
  const day = (date?: Date): string => date?.toISOString().slice(0, 10) ?? '-';
  return [
    summary.name,
    summary.isAuthority ? 'ca' : summary.role,
    summary.status,
    day(summary.notAfter),
    day(summary.crlNextUpdate),
    summary.issuer ?? '-',
    device ? `${device.fccId}:${device.serialNumber}` : summary.commonName,
    // A certificate from elsewhere must not steer the terminal.
  ].map((cell) => cell.replace(/\p{Cc}/gu, '?'));
}

function table(rows: string[][]): string {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join('  '))
    .map((line) => line.trimEnd())
    .join('\n');
}
