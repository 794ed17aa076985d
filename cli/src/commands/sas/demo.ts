import { AuditServiceDefinition } from '@breakwater/contracts';
import { DEMONSTRATION_DPA_ID, demonstrationRadios } from '@breakwater/geodata/synthetic';
import { connectGrpc } from '@breakwater/runtime';
import { withTemporarySas } from '../../hosting/temporary-sas.ts';
import { SensorNetwork } from '../../simulation/sensor-network.ts';
import { Stage } from '../../simulation/stage.ts';
import { describeStep, playStory, requireHappyEnding } from '../../simulation/story.ts';
import { describeEvent, eventsOf } from './audit-text.ts';

export async function demo(): Promise<void> {
  console.log(
    'Starting a temporary SAS. Its terrain, its DPA, the radios, the three sensors and the radar are all synthetic.\n' +
      'The two hours for which a DPA stays active after a radar are shortened to a few seconds.\n',
  );
  await withTemporarySas(
    { escHoldSeconds: 3, escExtensionSeconds: 1 },
    async (sas, { lifetime }) => {
      const sensors = await SensorNetwork.open(sas, lifetime);
      const stage = await Stage.open(sas, demonstrationRadios(), lifetime, sensors);
      const story = await playStory(stage, DEMONSTRATION_DPA_ID, (step) =>
        console.log(describeStep(step)),
      );
      requireHappyEnding(story);
      console.log(
        `\nThe radar suspended exactly the ${story.movedGrantIds.size} grants on its move list, and all came back.`,
      );

      const { cbsdId, radio } = stage.fleet.grants.find(({ grantId }) =>
        story.movedGrantIds.has(grantId),
      )!;
      const audit = connectGrpc(AuditServiceDefinition, {
        address: sas.auditAddress,
        token: sas.grpcToken,
        lifetime,
      });
      console.log(
        `\nAn auditor replays the history of ${radio.registration.cbsdSerialNumber}, one of those suspended:\n`,
      );
      for await (const recorded of eventsOf(audit, { cbsdId }))
        console.log(describeEvent(recorded));
      console.log(
        '\nThe suspension is not there: the permanent log never reveals federal activity.',
      );
    },
  );
}
