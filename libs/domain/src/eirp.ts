/** 47 CFR 96.41(b). */
export const CATEGORY_MAX_EIRP_DBM_PER_10MHZ = { A: 30, B: 47 } as const;
