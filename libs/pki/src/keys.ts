import { generateKeyPair, type KeyObject, webcrypto } from 'node:crypto';
import { promisify } from 'node:util';

/** RSA of 2048 bits or ECDSA on P-256: the two kinds that both TLS and CPI signatures take. */
export type KeyType = 'rsa' | 'ec';

const WEB_CURVES: Record<string, string> = {
  prime256v1: 'P-256',
  secp384r1: 'P-384',
  secp521r1: 'P-521',
};

/** Runs on the thread pool, so several calls make their keys in parallel. */
export async function generateKey(type: KeyType): Promise<KeyObject> {
  const generate = promisify(generateKeyPair);
  const { privateKey } = await (type === 'rsa'
    ? generate('rsa', { modulusLength: 2048 })
    : generate('ec', { namedCurve: 'P-256' }));
  return privateKey;
}

export function keyToPem(key: KeyObject): string {
  return key.export({ type: key.type === 'public' ? 'spki' : 'pkcs8', format: 'pem' }).toString();
}

/** A private key as the X.509 library's generators take it. */
export async function signingParameters(
  key: KeyObject,
): Promise<{ signingKey: webcrypto.CryptoKey; signingAlgorithm: { name: string; hash: string } }> {
  const name = key.asymmetricKeyType === 'ec' ? 'ECDSA' : 'RSASSA-PKCS1-v1_5';
  const signingAlgorithm = { name, hash: 'SHA-384' };
  const namedCurve = WEB_CURVES[key.asymmetricKeyDetails?.namedCurve ?? ''];
  const signingKey = await webcrypto.subtle.importKey(
    'pkcs8',
    key.export({ type: 'pkcs8', format: 'der' }),
    { ...signingAlgorithm, namedCurve },
    false,
    ['sign'],
  );
  return { signingKey, signingAlgorithm };
}
