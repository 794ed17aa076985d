import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import type { Profile, Validity } from './certificates.ts';
import type { KeyType } from './keys.ts';
import { DEVICE_SERIAL_OID, FCC_ID_OID, ROLE_OIDS } from './oids.ts';

const DAY_MS = 86_400_000;
export const DEFAULT_VALIDITY_DAYS = 1095;
/** New certificates start a little in the past, for clients whose clocks run behind. */
const BACKDATE_MS = 3_600_000;
/** RFC 5280, appendix A.1. */
const MAX_COMMON_NAME_LENGTH = 64;
const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '::1'];

/** Whom a certificate is for. */
export type Holder =
  | { kind: 'cbsd'; fccId: string; serialNumber: string }
  | { kind: 'domain-proxy' | 'admin' | 'esc' | 'installer'; commonName?: string }
  /** Valid for the loopback names and for `hostnames`. A peer SAS is client and server too. */
  | { kind: 'sas' | 'server'; hostnames?: string[] };

export function validFor(days: number): Validity {
  const nowMs = Date.now();
  return { notBefore: new Date(nowMs - BACKDATE_MS), notAfter: new Date(nowMs + days * DAY_MS) };
}

export function issuerNameFor({ kind }: Holder, keyType: KeyType): string {
  if (kind === 'cbsd') return 'cbsd_ca';
  if (kind === 'domain-proxy') return 'proxy_ca';
  if (kind === 'installer') return 'installer_ca';
  return keyType === 'ec' ? 'sas-ecc_ca' : 'sas_ca';
}

export function profileFor(holder: Holder, name: string): Profile {
  switch (holder.kind) {
    case 'cbsd':
      return deviceProfile(holder.fccId, holder.serialNumber);
    case 'sas':
    case 'server': {
      const hostnames = [...(holder.hostnames ?? []).map(checkedHostname), ...LOOPBACK_NAMES];
      return {
        commonName: hostnames.find((host) => host.length <= MAX_COMMON_NAME_LENGTH) ?? name,
        policies: [ROLE_OIDS.sas],
        usage: 'client-and-server',
        hostnames: [...new Set(hostnames)],
      };
    }
    default:
      return {
        commonName: checkedText('a common name', holder.commonName ?? name, MAX_COMMON_NAME_LENGTH),
        // No role marks an administrator or an ESC: each is known by its pinned fingerprint.
        policies: holder.kind === 'admin' || holder.kind === 'esc' ? [] : [ROLE_OIDS[holder.kind]],
        usage: 'client',
      };
  }
}

function deviceProfile(fccId: string, serialNumber: string): Profile {
  checkedText('an FCC ID', fccId, 19);
  checkedText('a serial number', serialNumber, 64);
  if (fccId.includes(':')) throw new Error('an FCC ID cannot contain a colon');
  const fullName = `${fccId}:${serialNumber}`;
  return {
    // A shortened serial would name another device, so a long one is left to the alternative names.
    commonName: fullName.length <= MAX_COMMON_NAME_LENGTH ? fullName : fccId,
    policies: [ROLE_OIDS.cbsd],
    usage: 'client',
    otherNames: [
      [FCC_ID_OID, fccId],
      [DEVICE_SERIAL_OID, serialNumber],
    ],
  };
}

function checkedText(what: string, text: string, maxBytes: number): string {
  if (text === '' || Buffer.byteLength(text) > maxBytes || /\p{Cc}/u.test(text)) {
    throw new Error(`${what} takes 1 to ${maxBytes} bytes, with no control characters`);
  }
  return text;
}

function checkedHostname(host: string): string {
  if (isIP(host) && !host.includes('%')) return host;
  const ascii = /[/?#\\%]/.test(host) ? '' : domainToASCII(host);
  if (ascii.length > 253 || !/^(\*\.)?[\w-]{1,63}(\.[\w-]{1,63})*$/.test(ascii)) {
    throw new Error(`${JSON.stringify(host)} is not a host name or an IP address`);
  }
  return ascii;
}
