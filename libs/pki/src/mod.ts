export { MAX_CRL_BYTES, readRevocationLists, type RevocationList } from './crl.ts';
export { serialKey } from './crl-entries.ts';
export { ensureDevelopmentPki } from './development.ts';
export { readCertificateFile, readPrivateKeyFile } from './files.ts';
export { type CertificateSummary, isIssuedBy, listCertificates } from './folder.ts';
export { type ClientIdentity, readClientIdentity, readConferrableRoles } from './identity.ts';
export { issueCertificate, type IssuedFiles, type IssueRequest } from './issue.ts';
export { renewCrls, revokeCertificate } from './revoke.ts';
