import type { IssueRequest } from '@breakwater/pki';
import { Command, Option } from 'commander';
import { examples, wholeNumber } from '../../options.ts';
import { daysOption, folderOption, hostnamesOption, inDays } from './options.ts';

interface Flags {
  pki: string;
  key: 'rsa' | 'ec';
  days?: number;
  minutes?: number;
  fccId: string;
  serial: string;
  commonName?: string;
  hostname?: string[];
}

const commonNameOption = (): Option =>
  new Option('--common-name <text>', "the holder's name (default: the files' name)");

function kindCommand(
  kind: IssueRequest['kind'],
  description: string,
  example: string,
  ...options: Option[]
): Command {
  const command = new Command(kind)
    .description(description)
    .argument('<name>', 'writes NAME.cert and NAME.key in the PKI folder')
    .addOption(folderOption());
  for (const option of options) command.addOption(option);
  return command
    .addOption(
      new Option('--key <type>', 'RSA 2048 or ECDSA P-256').choices(['rsa', 'ec']).default('rsa'),
    )
    .addOption(daysOption())
    .addOption(
      new Option('--minutes <n>', 'minutes of validity, for trying out expiry')
        .argParser(wholeNumber(1, 1440))
        .conflicts('days'),
    )
    .addHelpText('after', examples(`pki issue ${kind} ${example} --pki lab-pki`))
    .action((name: string, flags: Flags) => issue(kind, name, flags));
}

async function issue(kind: IssueRequest['kind'], name: string, flags: Flags): Promise<void> {
  const { issueCertificate } = await import('@breakwater/pki');
  const { certFile, keyFile, publicKeyFile, notAfter } = await issueCertificate(flags.pki, {
    kind,
    name,
    keyType: flags.key,
    notAfter: inDays(flags.minutes === undefined ? flags.days : flags.minutes / 1440),
    fccId: flags.fccId,
    serialNumber: flags.serial,
    commonName: flags.commonName,
    hostnames: flags.hostname,
  });
  console.log(`Certificate  ${certFile} (valid until ${notAfter.toISOString()})`);
  console.log(`Private key  ${keyFile}`);
  if (publicKeyFile) console.log(`Public key   ${publicKeyFile}`);
}

export const issueCommand = new Command('issue')
  .description('make a key and its certificate')
  .addCommand(
    kindCommand(
      'cbsd',
      'a radio, which may act only for itself',
      'radio7 --fcc-id ABC123 --serial 0007',
      new Option('--fcc-id <id>', "the radio's FCC ID").makeOptionMandatory(),
      new Option('--serial <text>', "the radio's serial number").makeOptionMandatory(),
    ),
  )
  .addCommand(
    kindCommand(
      'domain-proxy',
      'a domain proxy, which may act for any radio',
      'campus --days 90',
      commonNameOption(),
    ),
  )
  .addCommand(kindCommand('sas', 'a peer SAS', 'peer --hostname peer.example', hostnamesOption()))
  .addCommand(
    kindCommand(
      'admin',
      'an administrator, once the SAS pins the certificate',
      'night-shift',
      commonNameOption(),
    ),
  )
  .addCommand(
    kindCommand(
      'esc',
      'an ESC operator, once /admin/add_esc_operator pins the certificate',
      'coastwatch',
      commonNameOption(),
    ),
  )
  .addCommand(
    kindCommand(
      'installer',
      'a professional installer (CPI); NAME.pub is the key to give the SAS',
      'cpi1 --key ec',
      commonNameOption(),
    ),
  )
  .addCommand(
    kindCommand(
      'server',
      "the SAS's own identity, once moved over server.* (RSA) or server-ecc.* (EC)",
      'next --hostname sas.lab.example',
      hostnamesOption(),
    ),
  )
  .addHelpText(
    'after',
    examples(
      'pki issue cbsd radio7 --fcc-id ABC123 --serial 0007 --pki lab-pki',
      'pki issue domain-proxy campus --days 90 --pki lab-pki',
    ),
  );
