import { hasNationalElevation, hasNationalLandCover } from './coverage.ts';
import { ELEVATION_FORMATS, LAND_COVER_FORMATS } from './formats.ts';

export const LAYERS = {
  elevation: {
    title: 'Terrain',
    folder: 'ned',
    subfolders: [],
    formats: ELEVATION_FORMATS,
    isNational: hasNationalElevation,
  },
  landCover: {
    title: 'Land cover',
    folder: 'nlcd',
    // The WInnForum keeps Hawaii and Puerto Rico apart.
    subfolders: ['nlcd_islands'],
    formats: LAND_COVER_FORMATS,
    isNational: hasNationalLandCover,
  },
};
