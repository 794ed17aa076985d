import { resolve } from 'node:path';
import type { AntennaSite } from '@breakwater/geo';
import type { Region } from '@breakwater/propagation';
import { checkOutputPath, writeOutput } from '../files/output-file.ts';
import { readAntenna } from '../gain/cbsd-antenna.ts';
import type { AntennaOptions } from '../gain/options.ts';
import { fixed, printReport, table, warningLines } from '../report.ts';
import {
  openTerrain,
  placeText,
  regionOf,
  siteOrExample,
  type TerrainOptions,
} from '../terrain-source.ts';
import { contourPolygons } from './contours.ts';
import { MapGrid } from './grid.ts';
import { sampleReliefM } from './map-layers.ts';
import { areaText, mapPng } from './png.ts';
import { computeSignalDbm, type Radio, type SignalSettings } from './signal.ts';

export interface CoverageOptions extends TerrainOptions, AntennaOptions, SignalSettings {
  png?: string;
  geojson?: string;
  region?: Region;
  radiusKm: number;
  cells: number;
  levelsDbm: number[];
  json?: boolean;
}

/** On the demonstration scene's plain, near the end of its ridge. */
const EXAMPLE_SITE = { latDeg: 39.19, lonDeg: -123.57, heightM: 30 };
/** The least heights of ITM and the hybrid model, and the hybrid's receiver (R2-SGN-03, R2-SGN-04). */
const LEAST_HEIGHT_M = { itm: 1, hybrid: 20 };
const HYBRID_RX_HEIGHT_M = 1.5;

export async function runCoverage(
  given: AntennaSite | undefined,
  options: CoverageOptions,
): Promise<void> {
  const { model } = options;
  const files = outputFiles(options);
  if (model === 'hybrid' && options.rxHeightM !== HYBRID_RX_HEIGHT_M) {
    throw new Error(
      `The hybrid model's receiver is always ${HYBRID_RX_HEIGHT_M} m high; leave out --rx-height-m`,
    );
  }
  if (model !== 'hybrid' && options.region)
    throw new Error('--region applies only to --model hybrid');
  const site = siteOrExample(given, EXAMPLE_SITE, options);
  const grid = new MapGrid(site, options.radiusKm, options.cells);
  const antenna = await readAntenna(options, 0);
  const source = openTerrain(options);
  const { terrain } = source.data;
  const radio = {
    site,
    antenna,
    region: model === 'hybrid' ? (options.region ?? regionOf(source, site)) : undefined,
  };
  // This comes first, so that a missing tile is found before any path is computed.
  const reliefM = sampleReliefM(terrain, grid);
  const signalDbm = await computeSignalDbm(source, grid, radio, options);

  const givenM = terrain.heightAboveGroundM(site);
  const heightM = Math.max(givenM, LEAST_HEIGHT_M[model]);
  const warnings = [...antenna.warnings];
  if (givenM < heightM)
    warnings.push(
      `The model raises the radio from ${fixed(givenM, 1)} m to ${heightM} m above ground`,
    );
  const levelsDbm = [...new Set(options.levelsDbm)].sort((a, b) => a - b);
  const areasKm2 = levelsDbm.map((levelDbm) => grid.areaKm2(signalDbm, levelDbm));
  const levels = levelsDbm.map((levelDbm, index) => ({
    level_dbm: levelDbm,
    area_km2: areasKm2[index],
  }));
  const { synthetic, notice } = source;
  const about = {
    synthetic,
    notice,
    radio: {
      lat: site.latDeg,
      lon: site.lonDeg,
      height_m: heightM,
      eirp_dbm: options.eirpDbm,
      indoor: options.indoor ?? false,
      azimuth_deg: options.azimuthDeg,
      gain_method: antenna.method,
    },
    model,
    statistic: options.statistic,
    region: radio.region,
    rx_height_m: options.rxHeightM,
    radius_km: grid.radiusKm,
    cells: grid.cells,
    cell_m: 1000 * grid.cellKm,
  };
  const title = `Coverage from ${placeText(site)}${synthetic ? ' on synthetic terrain' : ''}`;
  const details = describe(radio, heightM, grid, options);

  if (files.png !== undefined) {
    const page = { title, details, notice, grid, reliefM, signalDbm, levelsDbm, areasKm2 };
    writeOutput(
      files.png,
      mapPng({
        ...page,
        radio: site,
        azimuthDeg: antenna.isOmnidirectional ? undefined : options.azimuthDeg,
      }),
    );
  }
  if (files.geojson !== undefined) {
    const features = levels.map((level) => {
      const coordinates = contourPolygons(grid, signalDbm, level.level_dbm);
      const geometry = coordinates.length > 0 ? { type: 'MultiPolygon', coordinates } : null;
      // Each feature repeats the label, as most programs drop a collection's own members.
      return { type: 'Feature', properties: { ...level, synthetic }, geometry };
    });
    writeOutput(
      files.geojson,
      `${JSON.stringify({ type: 'FeatureCollection', coverage: about, features })}\n`,
    );
  }
  const text = [
    notice ?? '',
    [title, ...details].join('\n'),
    table('', [
      ['At least, dBm', 'Area, km²'],
      ...levels.toReversed().map((level) => [`${level.level_dbm}`, areaText(level.area_km2)]),
    ]),
    `Wrote ${[files.png, files.geojson].filter(Boolean).join(' and ')}`,
    warningLines(warnings),
  ];
  printReport({ json: { ...about, levels, ...files, warnings }, text }, options);
}

function outputFiles({ png, geojson }: CoverageOptions): { png?: string; geojson?: string } {
  const files =
    (png ?? geojson) === undefined
      ? { png: 'coverage.png', geojson: 'coverage.geojson' }
      : { png, geojson };
  if (png && geojson && resolve(png) === resolve(geojson))
    throw new Error('--png and --geojson name the same file');
  checkOutputPath(files.png);
  checkOutputPath(files.geojson);
  return files;
}

function describe(
  { antenna, region }: Radio,
  heightM: number,
  grid: MapGrid,
  options: CoverageOptions,
): string[] {
  const model = region ? `Hybrid model (${region.toLowerCase()})` : 'ITM';
  const place = `${fixed(heightM, 1)} m above ground${options.indoor ? ', indoors' : ''}`;
  return [
    `${options.eirpDbm} dBm EIRP, ${place}`,
    `Antenna: ${antenna.description}`,
    `${model}, ${options.statistic} at 3625 MHz, for an isotropic receiver ${options.rxHeightM} m above ground; ${grid.cells} × ${grid.cells} cells of ${Number((1000 * grid.cellKm).toPrecision(3))} m`,
  ];
}
