// Every name that Release 2 adds to the SAS-CBSD protocol. They belong to WINNF-TS-3002, whose text
// we lack, so no other file spells them: a wrong one is corrected here. The log stores feature ids,
// group types and roles, so the old spelling of a corrected one must stay readable.

export const FEATURES = {
  groupHandling: 'WF_ENH_GROUP_HANDLING',
  antennaPattern: 'WF_ENH_ANTENNA_PATTERN',
  cpeIndicator: 'WF_CPE_CBSD_INDICATOR',
} as const;

export type FeatureId = (typeof FEATURES)[keyof typeof FEATURES];

/** How WINNF-TS-3003 §4.2 spells the group feature between SASs. Either spelling is accepted. */
export const PEER_GROUP_HANDLING = 'WF_ENHANCED_GROUP_HANDLING';

export const EXCHANGE_METHOD = 'featureCapabilityExchange';

export const FIELDS = {
  radioFeatures: 'cbsdFeatureCapabilityList',
  sasFeatures: 'sasFeatureCapabilityList',
  exchangeTrigger: 'featureCapabilityExchangeTrigger',
  cpe: 'cpeCbsdIndication',
  verticalBeamwidth: 'antennaVerticalBeamwidth',
  groupInfo: 'groupInfo',
  role: 'memberRole',
  groupingConfig: 'groupingConfig',
  supportedBySas: 'supportedBySas',
} as const;

export const GROUP_TYPES = {
  coexistence: 'COEXISTENCE_GROUP',
  spectrumReuse: 'SPECTRUM_REUSE',
  passiveDas: 'PASSIVE_DAS',
  principalSubordinate: 'PRINCIPAL_SUBORDINATE_SFG',
  interdependent: 'INTERDEPENDENT_SFG',
  separable: 'SEPARABLE_SFG',
} as const;

export const ROLES = { principal: 'PRINCIPAL', subordinate: 'SUBORDINATE' } as const;

/** Those that WINNF-TS-3003 §4 and its Table 4 give. */
const CONFIRMED: string[] = [
  FEATURES.antennaPattern,
  FEATURES.cpeIndicator,
  FIELDS.cpe,
  FIELDS.verticalBeamwidth,
  FIELDS.groupingConfig,
];

export const UNCONFIRMED_NAMES: string[] = [
  EXCHANGE_METHOD,
  ...[FEATURES, FIELDS, GROUP_TYPES, ROLES].flatMap((names) => Object.values<string>(names)),
].filter((name) => !CONFIRMED.includes(name));
