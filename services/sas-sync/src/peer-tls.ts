// Whom we accept as a peer when we are the client (WINNF-TS-0096, 5.1).
import { X509Certificate } from 'node:crypto';
import { Agent } from 'node:https';
import {
  checkServerIdentity,
  createSecureContext,
  type PeerCertificate,
  type SecureContext,
} from 'node:tls';
import type { PeerAdded } from '@breakwater/contracts';
import { messageOf, type Settings } from '@breakwater/runtime';
import { findRefusal, guardedLookup, loopbackPolicy, type TrustStore } from '@breakwater/tls';

/**
 * A server with an RSA and an EC certificate chooses between them, and only one may be pinned. So
 * we offer the suites of one kind at a time.
 */
export const KEY_KINDS = ['RSA', 'ECDSA'] as const;
export type KeyKind = (typeof KEY_KINDS)[number];

const contexts = new WeakMap<object, Partial<Record<KeyKind, SecureContext>>>();

/** We show the first of our server certificates. */
function contextOf({ tlsOptions }: TrustStore, kind: KeyKind): SecureContext {
  let made = contexts.get(tlsOptions);
  if (!made) contexts.set(tlsOptions, (made = {}));
  const suites = tlsOptions.ciphers!.split(':');
  return (made[kind] ??= createSecureContext({
    ...tlsOptions,
    cert: (tlsOptions.cert as string[])[0],
    key: (tlsOptions.key as string[])[0],
    ciphers: suites.filter((suite) => suite.includes('ECDSA') === (kind === 'ECDSA')).join(':'),
  }));
}

function problemWith(
  { raw }: PeerCertificate,
  peer: PeerAdded,
  trust: TrustStore,
): string | undefined {
  const credential = trust.credentialOf(new X509Certificate(raw));
  const { role, inapplicablePolicy, fingerprint, fingerprint256 } = credential.identity;
  const refusal = findRefusal(credential, Date.now());
  if (refusal) return refusal.message;
  if (role !== 'sas' || inapplicablePolicy) return 'its certificate lacks the SAS role';
  const isPinned = [fingerprint, fingerprint256].some((hash) => peer.fingerprints.includes(hash));
  return isPinned ? undefined : `its certificate ${fingerprint} is not pinned for this peer`;
}

export function agentFor(
  peer: PeerAdded,
  kind: KeyKind,
  trust: TrustStore,
  settings: Settings,
): Agent {
  return new Agent({
    keepAlive: true,
    lookup: guardedLookup(loopbackPolicy(settings)),
    secureContext: contextOf(trust, kind),
    rejectUnauthorized: true,
    // A resumed session would skip the check below.
    maxCachedSessions: 0,
    checkServerIdentity(host, certificate) {
      let problem: string | undefined;
      try {
        problem = problemWith(certificate, peer, trust);
      } catch (error) {
        problem = messageOf(error);
      }
      // The trust store words its refusals for clients.
      if (problem) return new Error(problem.replace('the client certificate', 'its certificate'));
      return checkServerIdentity(host, certificate);
    },
  });
}
