import { isSyntheticData } from '@breakwater/geodata/synthetic';
import { readSettings, requireSetting, type SettingName } from '@breakwater/runtime';
import { withTemporarySas } from '../../hosting/temporary-sas.ts';
import { onTerrain, readDeployment } from '../../simulation/deployment-file.ts';
import { Stage } from '../../simulation/stage.ts';
import { describeStep, playStory, requireHappyEnding } from '../../simulation/story.ts';

export type RehearseFlags = Partial<Record<SettingName, string>> & { dpa: string; json?: boolean };

export async function rehearse(
  file: string,
  { dpa, json, ...flags }: RehearseFlags,
): Promise<void> {
  const settings = readSettings(flags);
  const data = requireSetting(settings, 'data');
  const deployed = readDeployment(file);
  const radios = onTerrain(deployed, data);
  if (radios.length === 0)
    throw new Error(`none of the ${deployed.length} radios stands on the terrain of ${data}`);
  const syntheticTerrain = isSyntheticData(data);
  const say = json ? console.error : console.log;
  say(
    `${radios.length} of ${deployed.length} radios stand on the data folder's ${syntheticTerrain ? 'synthetic ' : ''}terrain. The radar is simulated.\n`,
  );

  const { missingTerrain, threads, tileMemoryMb } = settings;
  await withTemporarySas(
    { data, missingTerrain, threads, tileMemoryMb },
    async (sas, { lifetime }) => {
      const story = await playStory(await Stage.open(sas, radios, lifetime), dpa, (step) =>
        say(describeStep(step)),
      );
      const { movedGrantIds, ...outcome } = story;
      if (json)
        console.log(
          JSON.stringify({
            radios: radios.length,
            dpa,
            syntheticTerrain,
            moved: movedGrantIds.size,
            ...outcome,
          }),
        );
      requireHappyEnding(story);
      say(
        `\nThe radar suspended exactly the ${movedGrantIds.size} grants on ${dpa}'s move list, and all came back.`,
      );
    },
  );
}
