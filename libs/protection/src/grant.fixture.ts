export const mhz = (low, high) => ({ lowHz: low * 1e6, highHz: high * 1e6 });

export const boxShape = (west, south, east, north) => {
  const corners = [west, east, east, west].map((lonDeg, at) => [lonDeg, at < 2 ? south : north]);
  return { type: 'Polygon', coordinates: [corners] } as const;
};

/** Makes made-up grants that stand at a place and use a range, unless changed. */
export const grantsAt =
  (position, range) =>
  (id, changes = {}) => ({
    id,
    deviceId: `device of ${id}`,
    category: 'B',
    position,
    heightM: 20,
    heightType: 'AGL',
    indoor: false,
    antenna: { peakGainDbi: 0 },
    maxEirpDbmPerMhz: 30,
    range,
    ...changes,
  });
