import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readCertificateFile, readPrivateKeyFile } from '@breakwater/pki';

/** The SAS's own certificate chains and keys in PEM form, RSA and EC, as `node:tls` takes them. */
export interface ServerIdentities {
  cert: string[];
  key: string[];
}

export async function readServerIdentities(pkiDir: string): Promise<ServerIdentities> {
  const identities: ServerIdentities = { cert: [], key: [] };
  const keyTypes = new Set<string | undefined>();
  for (const name of ['server', 'server-ecc']) {
    const certFile = join(pkiDir, `${name}.cert`);
    const keyFile = join(pkiDir, `${name}.key`);
    if (!existsSync(certFile) && !existsSync(keyFile)) continue;
    const chain = await readCertificateFile(certFile);
    const key = await readPrivateKeyFile(keyFile);
    if (!chain[0].checkPrivateKey(key)) throw new Error(`${keyFile} is not the key of ${certFile}`);
    const [start, end] = [new Date(chain[0].validFrom), new Date(chain[0].validTo)];
    if (end < new Date()) throw new Error(`${certFile} expired at ${end.toISOString()}`);
    if (start > new Date())
      throw new Error(`${certFile} is not valid before ${start.toISOString()}`);
    // OpenSSL keeps one certificate per key type, and would silently drop the first.
    if (keyTypes.has(key.asymmetricKeyType)) {
      throw new Error(`${certFile} has the same key type as server.cert; use one RSA and one EC`);
    }
    keyTypes.add(key.asymmetricKeyType);
    identities.cert.push(chain.map(String).join(''));
    identities.key.push(key.export({ type: 'pkcs8', format: 'pem' }).toString());
  }
  if (identities.cert.length === 0) {
    throw new Error(`${pkiDir} has neither server.cert nor server-ecc.cert`);
  }
  return identities;
}
