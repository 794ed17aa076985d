import {
  GeodesicRay,
  heightSeries,
  type AntennaSite,
  type LatLon,
  type Terrain,
} from '@breakwater/geo';
import { checkRegion, Ehata, MAX_BASE_HEIGHT_M, MIN_BASE_HEIGHT_M } from './ehata/ehata.ts';
import { baseEffectiveHeightM } from './ehata/terrain-corrections.ts';
import {
  BUILDING_LOSS_DB,
  FREQUENCY_MHZ,
  ItmPathModel,
  type PropagationData,
  type Transmitter,
} from './itm-path-model.ts';
import type { Region } from './region.ts';

/** The rule of R2-SGN-04 (d) that gave a path its loss, in the order they are tried. */
export type HybridBranch =
  | 'zero-length'
  | 'itm-high-site'
  | 'itm-rural'
  | 'free-space'
  | 'interpolated'
  | 'ehata-dominant'
  | 'itm-dominant'
  | 'itm-plus-80km-offset';

const RX_HEIGHT_M = 1.5;
const FREE_SPACE_KM = 0.1;
const EHATA_NEAR_KM = 1;
const EHATA_FAR_KM = 80;

/** R2-SGN-22 (b): the mean power of a log-normal signal is this far above its median. */
const URBAN_MEAN_GAIN_DB = (8.4 ** 2 * Math.LN10) / 20;
const SUBURBAN_MEAN_GAIN_DB = (10.4 ** 2 * Math.LN10) / 20;

/**
 * The blend of ITM and eHata that protects PPAs and GWPZs (WINNF-TS-0112 R2-SGN-04). The receiver is
 * always 1.5 m above the ground, and the transmitter at least 20 m. An instance holds one path at a
 * time: `prepare` overwrites every field.
 */
export class HybridPathModel {
  /** ITM on the same path and heights, outdoors. Its profile is also eHata's. */
  readonly itmPath: ItmPathModel;
  /** Its `terms` explain `ehataMedianDb` on paths of 1 km or more. */
  readonly ehata = new Ehata(FREQUENCY_MHZ);
  branch: HybridBranch = 'zero-length';
  /** h_b: at least 20 m, with no upper limit. */
  effectiveHeightM = NaN;
  /** Outdoors. Under 1 km it is the site-general loss at 1 km, beyond 80 km the loss at 80 km. */
  ehataMedianDb = NaN;
  /** J, the excess of eHata over ITM at 80 km; 0 on shorter paths. */
  offsetDb = 0;

  private readonly terrain: Terrain;
  private readonly first80Km: ItmPathModel;
  private readonly ray = new GeodesicRay();
  private readonly tx: AntennaSite = { latDeg: NaN, lonDeg: NaN, heightM: NaN };
  private readonly rx: AntennaSite = { latDeg: NaN, lonDeg: NaN, heightM: RX_HEIGHT_M };
  private buildingLossDb = 0;
  private usesItm = false;
  private outdoorMedianDb = NaN;
  /** How far the mean is under the median, where ITM is not used. */
  private meanGainDb = 0;

  constructor(data: PropagationData) {
    this.terrain = data.terrain;
    this.itmPath = new ItmPathModel(data);
    this.first80Km = new ItmPathModel(data);
  }

  /** Throws `MissingTileError` if the path crosses land whose terrain cannot be had. */
  prepare(transmitter: Transmitter, receiver: LatLon, region: Region): this {
    const { tx, itmPath } = this;
    checkRegion(region);
    tx.latDeg = transmitter.latDeg;
    tx.lonDeg = transmitter.lonDeg;
    tx.heightM = Math.max(this.terrain.heightAboveGroundM(transmitter), MIN_BASE_HEIGHT_M);
    itmPath.prepare(tx, this.receiverAt(receiver));
    const { profile } = itmPath;
    const heightM = baseEffectiveHeightM(heightSeries(profile), profile.stepM, tx.heightM);
    this.effectiveHeightM = Math.max(heightM, MIN_BASE_HEIGHT_M);
    this.buildingLossDb = transmitter.indoor && this.distanceKm > 0 ? BUILDING_LOSS_DB : 0;
    this.ehataMedianDb = NaN;
    this.offsetDb = this.meanGainDb = 0;
    this.usesItm = true;
    this.branch = this.chooseModel(region);
    if (this.usesItm) this.outdoorMedianDb = itmPath.medianDb() + this.offsetDb;
    return this;
  }

  get distanceKm(): number {
    return this.itmPath.distanceKm;
  }

  /** At the transmitter, toward the receiver. */
  get txBearingDeg(): number {
    return this.itmPath.txBearingDeg;
  }

  /** At the receiver, toward the transmitter. */
  get rxBearingDeg(): number {
    return this.itmPath.rxBearingDeg;
  }

  medianDb(): number {
    return this.outdoorMedianDb + this.buildingLossDb;
  }

  /** The loss of the mean received power (R2-SGN-22), by the model that the medians chose. */
  meanDb(): number {
    if (!this.usesItm) return this.medianDb() - this.meanGainDb;
    return this.itmPath.meanDb() + this.offsetDb + this.buildingLossDb;
  }

  private chooseModel(region: Region): HybridBranch {
    const { distanceKm, ehata, itmPath, tx } = this;
    if (distanceKm === 0) return 'zero-length';
    if (this.effectiveHeightM >= MAX_BASE_HEIGHT_M) return 'itm-high-site';
    if (region === 'RURAL') return 'itm-rural';
    if (distanceKm <= FREE_SPACE_KM) {
      this.replaceItm(freeSpaceDb(distanceKm, tx.heightM), 0);
      return 'free-space';
    }
    const meanGainDb = region === 'URBAN' ? URBAN_MEAN_GAIN_DB : SUBURBAN_MEAN_GAIN_DB;
    if (distanceKm < EHATA_NEAR_KM) {
      this.ehataMedianDb = ehata.basicLossDb(EHATA_NEAR_KM, tx.heightM, RX_HEIGHT_M, region);
      const nearDb = freeSpaceDb(FREE_SPACE_KM, tx.heightM);
      const weight = 1 + Math.log10(distanceKm);
      // The standard gives no mean here; the reference model weights the gain as it does the loss.
      this.replaceItm(nearDb + weight * (this.ehataMedianDb - nearDb), weight * meanGainDb);
      return 'interpolated';
    }
    if (distanceKm <= EHATA_FAR_KM) {
      this.ehataMedianDb = ehata.lossDb(itmPath.profile, tx.heightM, RX_HEIGHT_M, region);
      if (itmPath.medianDb() >= this.ehataMedianDb) return 'itm-dominant';
      this.replaceItm(this.ehataMedianDb, meanGainDb);
      return 'ehata-dominant';
    }
    const point = this.ray.aim(tx.latDeg, tx.lonDeg, this.txBearingDeg).moveTo(EHATA_FAR_KM);
    const shorter = this.first80Km.prepare(tx, this.receiverAt(point));
    this.ehataMedianDb = ehata.lossDb(shorter.profile, tx.heightM, RX_HEIGHT_M, region);
    this.offsetDb = Math.max(this.ehataMedianDb - shorter.medianDb(), 0);
    return 'itm-plus-80km-offset';
  }

  private replaceItm(medianDb: number, meanGainDb: number): void {
    this.usesItm = false;
    this.outdoorMedianDb = medianDb;
    this.meanGainDb = meanGainDb;
  }

  private receiverAt({ latDeg, lonDeg }: LatLon): AntennaSite {
    this.rx.latDeg = latDeg;
    this.rx.lonDeg = lonDeg;
    return this.rx;
  }
}

/** L_fs of R2-SGN-04 (d), along the slant. */
function freeSpaceDb(distanceKm: number, txHeightM: number): number {
  const slantM = Math.hypot(1000 * distanceKm, txHeightM - RX_HEIGHT_M);
  return 20 * Math.log10(slantM * FREQUENCY_MHZ) - 27.56;
}
