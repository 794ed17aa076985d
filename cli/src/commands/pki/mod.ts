import { Command } from 'commander';
import { examples } from '../../options.ts';
import { issueCommand } from './issue.ts';
import { listCommand } from './list.ts';
import { daysOption, folderOption, hostnamesOption, inDays } from './options.ts';

const initCommand = new Command('init')
  .description('create a development PKI; an existing one is left alone')
  .addOption(folderOption())
  .addOption(hostnamesOption())
  .addHelpText(
    'after',
    examples('pki init --pki lab-pki', 'pki init --pki lab-pki --hostname sas.lab.example'),
  )
  .action(async ({ pki, hostname }: { pki: string; hostname?: string[] }) => {
    const { ensureDevelopmentPki } = await import('@breakwater/pki');
    const { created } = await ensureDevelopmentPki(pki, { hostnames: hostname });
    if (!created && hostname) {
      throw new Error(
        `${pki} already holds a PKI; "breakwater pki issue server" certifies other host names`,
      );
    }
    console.log(
      created
        ? `Created a development PKI in ${pki}. It is not for production.`
        : `${pki} already holds a PKI. Nothing was changed.`,
    );
  });

const revokeCommand = new Command('revoke')
  .description("add a certificate or an intermediate CA to its issuer's CRL")
  .argument('<name>', 'the name that "pki list" shows')
  .addOption(folderOption())
  .addHelpText(
    'after',
    examples('pki revoke device_a --pki lab-pki', 'pki revoke proxy_ca --pki lab-pki'),
  )
  .action(async (name: string, { pki }: { pki: string }) => {
    const { revokeCertificate } = await import('@breakwater/pki');
    const { crlFile, alreadyRevoked } = await revokeCertificate(pki, name);
    console.log(
      alreadyRevoked
        ? `${name} is already revoked in ${crlFile}.`
        : `Revoked ${name} in ${crlFile}. A running SAS refuses it from its next CRL refresh.`,
    );
  });

const renewCommand = new Command('renew-crls')
  .description('sign every CRL anew, with the same revocations and a new end')
  .addOption(folderOption())
  .addOption(daysOption())
  .addHelpText('after', examples('pki renew-crls --pki lab-pki --days 30'))
  .action(async ({ pki, days }: { pki: string; days?: number }) => {
    const { renewCrls } = await import('@breakwater/pki');
    for (const path of await renewCrls(pki, { nextUpdate: inDays(days) })) {
      console.log(`Renewed ${path}`);
    }
  });

export const pkiCommands: Command[] = [
  new Command('pki')
    .description('make and extend a development PKI')
    .addCommand(initCommand)
    .addCommand(issueCommand)
    .addCommand(revokeCommand)
    .addCommand(renewCommand)
    .addCommand(listCommand)
    .addHelpText(
      'after',
      examples(
        'pki init --pki lab-pki',
        'pki issue cbsd radio7 --fcc-id ABC123 --serial 0007 --pki lab-pki',
        'pki revoke radio7 --pki lab-pki',
        'pki list --pki lab-pki',
      ),
    ),
];
