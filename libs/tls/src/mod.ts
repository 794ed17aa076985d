export { type Credential, findRefusal, untrusted } from './authorities.ts';
export {
  checkDestination,
  describeUrl,
  guardedLookup,
  loopbackPolicy,
  type Loopback,
} from './destinations.ts';
export { HttpError } from './http-error.ts';
export { TrustStore, type TrustStoreOptions } from './trust-store.ts';
