// The rules that depend only on where a radio stands. Registration sends `siteToSurvey` to the
// propagation workers in a `SurveyJob` and keeps the `SiteSurvey`; all else here reads that survey.
export { explainSiteExcess, siteMaxEirp } from './power.ts';
export type { SitedRadio } from './power.ts';
export { forbiddenRanges, registrationObstacle } from './prohibitions.ts';
export type { EnforcedZones, ForbiddenRange, RegistrationObstacle } from './prohibitions.ts';
export { siteToSurvey } from './request.ts';
