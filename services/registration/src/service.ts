import {
  RadioStatus,
  RegistrationServiceDefinition,
  type DeregisterRequest,
  type DeregisterResponse,
  type DismissRequest,
  type RegisterItem,
  type RegisterRequest,
  type RegisterResponse,
  type UpdateDirectoryRequest,
} from '@breakwater/contracts';
import { EquipmentView, RadiosView } from '@breakwater/domain';
import { causeOf, inOrderPerKey, Journal } from '@breakwater/event-store';
import {
  JobSubmitter,
  NotFoundError,
  requireCertification,
  serveGrpc,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { cbsdIdOf } from './cbsd-id.ts';
import { decideDeregistration } from './decide-deregistration.ts';
import { decideRegistration, screenRegistration, type Screening } from './decide-registration.ts';
import { planDirectoryChange } from './directory-changes.ts';
import { DirectoryView } from './directory-view.ts';
import { openSignature } from './installer-signature.ts';
import { surveySites } from './surveys.ts';

export async function startRegistration(context: ServiceContext): Promise<RunningService> {
  const views = {
    radios: new RadiosView(),
    equipment: new EquipmentView(),
    directory: new DirectoryView(),
  };
  const journal = await Journal.open(context, { name: 'registration', version: 1, views });
  const jobs = new JobSubmitter(await context.nats());
  const { projection } = journal;

  async function register({ caller, items }: RegisterRequest): Promise<RegisterResponse> {
    await projection.catchUp();
    const screen = async (item: RegisterItem): Promise<Screening> => {
      const signed =
        item.signature &&
        (await openSignature(item.signature, item.registration!, (cpiId) =>
          views.directory.installer(cpiId),
        ));
      return screenRegistration(item, signed, caller?.device, views);
    };
    const screened = await Promise.all(
      items.map(async (item) => ({ item, screening: await screen(item) })),
    );
    const accepted = screened.flatMap(({ screening }) => screening.registration ?? []);
    const surveys = await surveySites(jobs, accepted);

    const idOf = ({ item }: { item: RegisterItem }): string => cbsdIdOf(item.registration!);
    const answers = await inOrderPerKey(screened, idOf, ({ item, screening }, cbsdId) =>
      journal.decide({ kind: 'radio', id: cbsdId }, causeOf(caller), () => {
        const survey = screening.registration && surveys.get(screening.registration);
        return {
          ...decideRegistration(item, screening, survey, views.equipment),
          revision: views.radios.get(cbsdId)?.revision ?? 0,
        };
      }),
    );
    return { answers };
  }

  async function deregister({ caller, items }: DeregisterRequest): Promise<DeregisterResponse> {
    await projection.catchUp();
    const answers = await inOrderPerKey(
      items,
      ({ cbsdId }) => cbsdId,
      (item, cbsdId) =>
        journal.decide({ kind: 'radio', id: cbsdId }, causeOf(caller), () => {
          const radio = views.radios.get(cbsdId);
          return {
            ...decideDeregistration(item, radio, caller?.device),
            revision: radio?.revision ?? 0,
          };
        }),
    );
    return { answers };
  }

  async function dismiss({ caller, cbsdId, reason }: DismissRequest): Promise<object> {
    await projection.catchUp();
    return journal.decide({ kind: 'radio', id: cbsdId }, causeOf(caller), () => {
      const radio = views.radios.get(cbsdId);
      if (radio?.status !== RadioStatus.REGISTERED)
        throw new NotFoundError('cbsdId names no registered radio');
      return {
        events: [{ $case: 'radioDismissed', value: { cbsdId, reason } }],
        answer: {},
        revision: radio.revision,
      };
    });
  }

  async function updateDirectory({ caller, changes }: UpdateDirectoryRequest): Promise<object> {
    const planned = changes.map(planDirectoryChange);
    await projection.catchUp();
    await journal.recordEach(planned, causeOf(caller));
    return {};
  }

  return serveGrpc(context, {
    api: {
      definition: RegistrationServiceDefinition,
      methods: {
        register,
        deregister,
        dismiss,
        updateDirectory,
        startHistory: async ({ caller }) => {
          requireCertification(context.settings);
          await journal.startHistory(causeOf(caller));
          return {};
        },
      },
    },
    checkReady: () => projection.catchUp(),
  });
}
