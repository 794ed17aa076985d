import {
  LogPosition,
  PatternUseState,
  Table,
  type Radio,
  type RecordedEvent,
} from '@breakwater/contracts';
import { antennaModelOf, keyOf } from '../antennas/names.ts';
import type { ProtectedEntity } from '../entities.ts';
import { FEATURES, usesFeature } from '../release2/mod.ts';

const isOn = ({ sincePosition, withdrawnAtPosition }: PatternUseState): boolean =>
  sincePosition > withdrawnAtPosition;

/**
 * Where enhanced antenna patterns are in use (TS-1001 REL2-R3-SGN-06, -07), and which verdicts rested
 * on a pattern that no longer applies. It is part of the plan's view.
 */
export class PatternUse {
  readonly tables = {
    /** By the entity's key. */
    patternEntities: new Table<PatternUseState>(PatternUseState),
    /** The antenna models and the radios' features that have changed since the plan was frozen. */
    changedModels: new Table<LogPosition>(LogPosition),
    changedFeatures: new Table<LogPosition>(LogPosition),
    /** The peers that use the feature in protection. */
    patternPeers: new Table<LogPosition>(LogPosition),
  };

  /** A changed entity may have other neighbors, so its use ends. */
  isInUseAt({ key, changedAtPosition }: ProtectedEntity): boolean {
    const state = this.tables.patternEntities.get(key);
    return !!state && isOn(state) && changedAtPosition <= state.sincePosition;
  }

  /** Those of entities that are gone or have changed too. */
  keysInUse(): string[] {
    return [...this.tables.patternEntities].flatMap(([key, state]) => (isOn(state) ? [key] : []));
  }

  /** Whether a verdict of that position may have given the radio another gain toward the entity than holds now. */
  isOutdated({ cbsdId, registration }: Radio, entity: ProtectedEntity, position: number): boolean {
    const { patternEntities, changedModels, changedFeatures } = this.tables;
    const state = patternEntities.get(entity.key);
    if (!state) return false;
    const { antennaModel, antennaVerticalBeamwidthDeg } = registration!.installation!;
    if (!antennaModel && !antennaVerticalBeamwidthDeg) return false;
    const isNewer = (change?: LogPosition): boolean => !!change && change.position > position;
    const hasNewFeatures = isNewer(changedFeatures.get(cbsdId));
    if (!hasNewFeatures && !usesFeature(registration, FEATURES.antennaPattern)) return false;
    if (state.withdrawnAtPosition > position) return true;
    const hasNewPattern = isNewer(changedModels.get(keyOf(antennaModel ?? '')));
    return isOn(state) && (hasNewFeatures || hasNewPattern);
  }

  apply({ event, position }: RecordedEvent): void {
    const body = event?.body;
    const { patternEntities, changedModels, changedFeatures, patternPeers } = this.tables;
    const note = (table: Table<LogPosition>, key: string): void => {
      if (patternEntities.size > 0) table.set(key, { position });
    };
    switch (body?.$case) {
      case 'enhancedAntennasSet':
        return this.#set(body.value.entityKeys, body.value.inUse, position);
      case 'antennaModelRecorded':
        return note(changedModels, keyOf(antennaModelOf(body.value.record!)));
      case 'antennaModelDeleted':
        return note(changedModels, keyOf(antennaModelOf(body.value)));
      case 'radioFeaturesExchanged':
        return note(changedFeatures, body.value.cbsdId);
      case 'peerFeaturesRecorded': {
        const { peerId, regulatory } = body.value;
        if (regulatory.includes(FEATURES.antennaPattern)) patternPeers.set(peerId, { position });
        // Everywhere, because it must hold at once, and this view does not know where the peer's radios are.
        else if (patternPeers.delete(peerId)) this.#set(this.keysInUse(), false, position);
        break;
      }
      case 'peerRemoved':
        patternPeers.delete(body.value.peerId);
        break;
      default:
    }
  }

  /** No verdict in force is older than this. */
  forgetUpTo(position: number): void {
    const { patternEntities, changedModels, changedFeatures } = this.tables;
    for (const [key, state] of patternEntities)
      if (!isOn(state) && state.withdrawnAtPosition <= position) patternEntities.delete(key);
    for (const table of [changedModels, changedFeatures])
      for (const [key, change] of table) if (change.position <= position) table.delete(key);
  }

  #set(keys: string[], inUse: boolean, position: number): void {
    const { patternEntities } = this.tables;
    for (const key of keys) {
      const state = patternEntities.get(key);
      const withdrawnAtPosition = state?.withdrawnAtPosition ?? 0;
      if (inUse) patternEntities.set(key, { sincePosition: position, withdrawnAtPosition });
      else if (state && isOn(state))
        patternEntities.set(key, { ...state, withdrawnAtPosition: position });
    }
  }
}
