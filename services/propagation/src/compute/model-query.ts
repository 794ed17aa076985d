import type { ModelQuery, ModelQueryResult } from '@breakwater/contracts';
import { shapeFromMessage } from '@breakwater/domain';
import { deviceFromMessage } from '@breakwater/domain/iap';
import { MissingTileError } from '@breakwater/geo';
import type { DataFolder } from '@breakwater/geodata';
import { queryPath, type PathTarget } from '@breakwater/protection';

export function modelQuery(query: ModelQuery, data: DataFolder): ModelQueryResult {
  try {
    return { answer: queryPath(data, deviceFromMessage(query.device!), targetOf(query)) };
  } catch (error) {
    if (error instanceof MissingTileError)
      return { refusal: `the path needs tile ${error.tile}, which the SAS lacks` };
    if (error instanceof RangeError) return { refusal: error.message };
    throw error;
  }
}

function targetOf({ target }: ModelQuery): PathTarget {
  switch (target?.$case) {
    case 'station': {
      const { position, heightM, antenna, reliability } = target.value;
      return { kind: 'station', site: { ...position!, heightM }, antenna, reliability };
    }
    case 'area':
      return { kind: 'area', shape: shapeFromMessage(target.value) };
    case 'radar': {
      const { position, heightM, aboveSeaLevel } = target.value;
      const heightType = aboveSeaLevel ? 'AMSL' : 'AGL';
      return { kind: 'radar', site: { ...position!, heightM, heightType } };
    }
    case undefined:
      throw new RangeError('the query has no target');
  }
}
