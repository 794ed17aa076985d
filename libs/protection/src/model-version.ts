/** Change it whenever the same inputs and seed would give another plan. */
export const MODEL_VERSION = 'itm-1.2.2 hybrid-1 iap-2 move-list-3';
