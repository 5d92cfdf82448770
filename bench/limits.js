// The most that the common call may take, as a multiple of a peer's time in the same run.

const LIMITS = [
  { row: 'native entry', peer: 'hookable', plain: 1, async: 0.8 },
  // With plain hooks tapable uses its SyncHook, which cannot wait.
  { row: 'native entry', peer: 'tapable', plain: 1.6, async: 1 },
  { row: 'main entry', peer: 'kareem', plain: 1.1, async: 1.1 },
  { row: 'value', peer: 'sync in kareem', plain: 0.8 },
];

/** Each limit beside its ratio. A figure that is missing holds none. */
export const checkLimits = (speed) =>
  LIMITS.flatMap(({ row, peer, ...byMode }) =>
    Object.entries(byMode).map(([mode, limit]) => {
      const ratio = speed[row]?.[mode] / speed[peer]?.[mode];
      return { row, peer, mode, ratio, limit, holds: ratio <= limit };
    }),
  );
