import { Command } from 'commander';
import { dataOption, examples } from '../../options.ts';

const HELP = `
A folder's checksum is the SHA-256 of its lines in the output of --files, which sha256sum can check.
Every file is read afresh, which for a national folder takes minutes.`;

export const checksumsCommand = new Command('checksums')
  .description("print a data folder's checksums, as a protection plan records them")
  .addOption(dataOption().makeOptionMandatory())
  .option('--files', 'list each file that the models read, in place of the folders')
  .addHelpText('after', HELP)
  .addHelpText(
    'after',
    examples('checksums --data ./data', 'checksums --data ./data --files > data.sha256'),
  )
  .action(async (options: { data: string; files?: boolean }) => {
    const { checksumListing, DataWatcher } = await import('@breakwater/geodata/checksums');
    const { requireFolder } = await import('@breakwater/geodata');
    requireFolder(options.data);
    const { files, parts } = await new DataWatcher(options.data).version();
    process.stdout.write(checksumListing(options.files ? files : parts));
  });
