/** The Wireless Innovation Forum's arc for CBRS roles and attributes. */
export const CBRS_ARC = '1.3.6.1.4.1.46609.1.';

/** Every certificate policy under this arc states a role, known to us or not. */
export const ROLE_ARC = `${CBRS_ARC}1.`;

export const ROLE_OIDS = {
  sas: `${ROLE_ARC}1`,
  installer: `${ROLE_ARC}2`,
  cbsd: `${ROLE_ARC}3`,
  'domain-proxy': `${ROLE_ARC}4`,
} as const;

export const AUTHORITY_ROLE_OID = `${ROLE_ARC}5`;
export const FCC_ID_OID = `${CBRS_ARC}4`;
export const DEVICE_SERIAL_OID = `${CBRS_ARC}5`;

export type Role = keyof typeof ROLE_OIDS;
