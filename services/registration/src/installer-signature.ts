// Installation data signed by a certified professional installer (CPI), as a compact JWS (RFC 7515).
import { createPublicKey, type KeyObject } from 'node:crypto';
import {
  FaultKind,
  type DeviceIdentity,
  type Fault,
  type FeatureFault,
  type Installation,
  type InstallerAdded,
  type InstallerSignature,
} from '@breakwater/contracts';
import {
  fccIdJson,
  idOf,
  installationJson,
  members,
  readJson,
  serialNumberJson,
} from '@breakwater/domain';
import { readRelease2 } from '@breakwater/domain/release2';
import { InvalidRequestError } from '@breakwater/runtime';
import { compactVerify, errors } from 'jose';

const PAYLOAD_FIELD = 'cpiSignatureData.encodedCpiSignedData';

const payloadJson = members({
  fccId: fccIdJson,
  cbsdSerialNumber: serialNumberJson,
  installationParam: installationJson,
  professionalInstallerData: members({
    cpiId: idOf(256),
    cpiName: idOf(256),
    installCertificationTime: idOf(64).refine((time) => !Number.isNaN(Date.parse(time)), {
      error: 'must be a time such as 2026-01-31T12:00:00Z',
    }),
  }),
});

const inPayload = (fault: Fault): Fault => ({ ...fault, field: `${PAYLOAD_FIELD}.${fault.field}` });

/** The installation is present only if the signature holds. */
export interface SignedInstallation {
  installation?: Installation;
  faults: Fault[];
  featureFaults?: FeatureFault[];
}

export async function openSignature(
  signature: InstallerSignature,
  device: DeviceIdentity,
  installerOf: (cpiId: string) => InstallerAdded | undefined,
): Promise<SignedInstallation> {
  const invalid = (field: string, problem: string): SignedInstallation => ({
    faults: [{ kind: FaultKind.INVALID, field, problem }],
  });

  let json: unknown;
  try {
    json = JSON.parse(Buffer.from(signature.payload, 'base64url').toString());
  } catch {
    return invalid(PAYLOAD_FIELD, 'must be JSON in base64url');
  }
  const { value: payload, faults } = readJson(payloadJson, json, 'content');
  if (faults) return { faults: faults.map(inPayload) };

  const installer = installerOf(payload.professionalInstallerData.cpiId);
  if (!installer) {
    return invalid(`${PAYLOAD_FIELD}.professionalInstallerData.cpiId`, 'names no known installer');
  }
  const key = createPublicKey(installer.publicKeyPem);
  const algorithm = algorithmOf(key)!;
  try {
    const jws = `${signature.protectedHeader}.${signature.payload}.${signature.signature}`;
    await compactVerify(jws, key, { algorithms: [algorithm] });
  } catch (error) {
    return error instanceof errors.JOSEAlgNotAllowed
      ? invalid(
          'cpiSignatureData.protectedHeader',
          `must name ${algorithm}, as this installer's key requires`,
        )
      : invalid(
          'cpiSignatureData.digitalSignature',
          "does not verify with the installer's public key",
        );
  }
  if (payload.fccId !== device.fccId) {
    return invalid(`${PAYLOAD_FIELD}.fccId`, 'differs from the fccId of the request');
  }
  if (payload.cbsdSerialNumber !== device.serialNumber) {
    return invalid(
      `${PAYLOAD_FIELD}.cbsdSerialNumber`,
      'differs from the cbsdSerialNumber of the request',
    );
  }
  const { antennaVerticalBeamwidthDeg, faults: unread } = readRelease2(json, ['antenna']);
  return {
    installation: { ...payload.installationParam, antennaVerticalBeamwidthDeg },
    faults: [],
    featureFaults: unread.map(({ feature, fault }) => ({ feature, fault: inPayload(fault!) })),
  };
}

function algorithmOf({ asymmetricKeyType, asymmetricKeyDetails }: KeyObject): string | undefined {
  if (asymmetricKeyType === 'rsa' && (asymmetricKeyDetails?.modulusLength ?? 0) >= 2048)
    return 'RS256';
  if (asymmetricKeyType === 'ec' && asymmetricKeyDetails?.namedCurve === 'prime256v1')
    return 'ES256';
  return undefined;
}

/** The key alone, in one PEM form. Throws unless signatures can be checked with it. */
export function installerPublicKeyPem(pem: string): string {
  // Node would accept it, and the permanent log would then keep a secret for ever.
  if (pem.includes('PRIVATE KEY')) {
    throw new InvalidRequestError('cpiPublicKey holds a private key; send the public key alone');
  }
  let key: KeyObject;
  try {
    key = createPublicKey(pem);
  } catch {
    throw new InvalidRequestError('cpiPublicKey must be a public key in PEM form');
  }
  if (!algorithmOf(key)) {
    throw new InvalidRequestError('cpiPublicKey must be RSA of 2048 bits or more, or EC on P-256');
  }
  return key.export({ type: 'spki', format: 'pem' }).toString();
}
