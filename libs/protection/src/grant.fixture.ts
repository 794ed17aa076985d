export const mhz = (low, high) => ({ lowHz: low * 1e6, highHz: high * 1e6 });
